import { Component, type ReactNode } from 'react';
import { explain } from '../state/tasks';
import { Message } from '../ui/messages';

/** Keeps a fault in one view from blanking the whole pane. */
export class Boundary extends Component<{ readonly children: ReactNode }, { readonly problem?: string }> {
  override state: { readonly problem?: string } = {};

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: explain(error) };
  }

  override render(): ReactNode {
    if (this.state.problem === undefined) return this.props.children;
    return (
      <Message intent="error" title="This could not be shown.">
        {this.state.problem}
      </Message>
    );
  }
}
