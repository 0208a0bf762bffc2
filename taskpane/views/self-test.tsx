import { Button, Field, makeStyles, Textarea, tokens } from '@fluentui/react-components';
import { CheckmarkCircle20Filled } from '@fluentui/react-icons/svg/checkmark-circle';
import { DismissCircle20Filled } from '@fluentui/react-icons/svg/dismiss-circle';
import { useRef, type ReactElement } from 'react';
import type { SelfTest } from '../excel';
import { useBusy, usePane, usePart } from '../state/context';
import { selfTest } from '../state/self-test';
import { Card, Note, Paragraph, Row } from '../ui/layout';

const useStyles = makeStyles({
  check: { display: 'grid', gridTemplateColumns: 'auto minmax(0, 1fr)', gap: '8px' },
  passed: { color: tokens.colorStatusSuccessForeground1 },
  failed: { color: tokens.colorStatusDangerForeground1 },
});

function Report({ passed, checks, report }: SelfTest): ReactElement {
  const styles = useStyles();
  const pane = usePane();
  const text = useRef<HTMLTextAreaElement>(null);
  const copy = async (): Promise<void> => {
    text.current?.select();
    try {
      await navigator.clipboard.writeText(report);
      pane.set({ notice: { intent: 'success', title: 'Copied the report.' } });
    } catch {
      // Excel on the web may deny the pane the clipboard.
      pane.set({
        notice: {
          intent: 'info',
          title: 'The report is selected.',
          text: 'Press Ctrl+C, or ⌘C, to copy it.',
        },
      });
    }
  };
  return (
    <Card title={passed ? 'Every check passed' : 'Some checks failed'}>
      {checks.map((check) => (
        <div key={check.name} className={styles.check}>
          {check.passed ? (
            <CheckmarkCircle20Filled className={styles.passed} aria-label="Passed" />
          ) : (
            <DismissCircle20Filled className={styles.failed} aria-label="Failed" />
          )}
          <div>
            <Paragraph>{check.name}</Paragraph>
            <Note>{check.detail}</Note>
          </div>
        </div>
      ))}
      <Field label="Report" hint="It holds none of your figures.">
        <Textarea ref={text} readOnly value={report} rows={5} size="small" />
      </Field>
      <Row>
        <Button onClick={copy}>Copy the report</Button>
      </Row>
    </Card>
  );
}

export function SelfTestView(): ReactElement {
  const pane = usePane();
  const [result, busy] = [usePart('selfTest'), useBusy()];
  return (
    <>
      <Card title="Self-test">
        <Paragraph>
          Checks how this copy of Excel treats blanks, errors, text, dates, charts and background work. It
          uses sheets of its own, and removes them afterwards, which clears Excel’s Undo list.
        </Paragraph>
        <Row>
          <Button appearance="primary" disabledFocusable={busy} onClick={() => selfTest(pane)}>
            Run the self-test
          </Button>
        </Row>
      </Card>
      {result && <Report {...result} />}
    </>
  );
}
