import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

export interface Example {
  readonly formula: string;
  /** As a constant of Excel's, to the digits that must agree. */
  readonly result: string;
  readonly reason: string;
}

export interface Parameter {
  readonly name: string;
  readonly optional: boolean;
  readonly description: string;
}

/** A worksheet function, as its doc comment describes it. */
export interface WorksheetFunction {
  readonly id: string;
  /** The name of its file in functions/, without the extension. */
  readonly file: string;
  readonly description: string;
  readonly parameters: readonly Parameter[];
  readonly remarks: string;
  readonly examples: readonly Example[];
}

const FOLDER = join(__dirname, '../../functions');
const EXAMPLE = /^(=.+?) gives (\{.*?\}|"[^"]*"|\S+): (.+)$/;

/** A comment's paragraphs, each on one line. */
function textOf(node: ts.JSDoc | ts.JSDocTag): string {
  return (ts.getTextOfJSDocComment(node.comment) ?? '').trim().replace(/(?<!\n)\n(?!\n)\s*/g, ' ');
}

function exampleOf(text: string): Example {
  const parts = EXAMPLE.exec(text);
  if (!parts) throw new Error(`An example must read "=FORMULA gives RESULT: reason", not: ${text}`);
  return { formula: parts[1], result: parts[2], reason: parts[3] };
}

function describe(comment: ts.JSDoc, file: string): WorksheetFunction[] {
  const tags = [...(comment.tags ?? [])];
  const texts = (name: string): string[] => tags.filter((tag) => tag.tagName.text === name).map(textOf);
  const parameters = tags
    .filter(ts.isJSDocParameterTag)
    .map((tag) => ({ name: tag.name.getText(), optional: tag.isBracketed, description: textOf(tag) }));
  return texts('customfunction').map((id) => ({
    id,
    file,
    description: textOf(comment),
    parameters,
    remarks: texts('remarks').join('\n\n'),
    examples: texts('example').map(exampleOf),
  }));
}

/** Every worksheet function, in the order in which functions/index.ts imports them. */
export function readFunctions(): WorksheetFunction[] {
  const read = (file: string): string => readFileSync(join(FOLDER, `${file}.ts`), 'utf8');
  return ts.preProcessFile(read('index')).importedFiles.flatMap(({ fileName }) => {
    const file = fileName.replace('./', '');
    return ts
      .createSourceFile(file, read(file), ts.ScriptTarget.Latest, true)
      .statements.filter(ts.isFunctionDeclaration)
      .flatMap((declaration) => ts.getJSDocCommentsAndTags(declaration).filter(ts.isJSDoc))
      .flatMap((comment) => describe(comment, file));
  });
}
