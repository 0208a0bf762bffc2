// docs/functions.md as the page that each function's help link opens.
const { Marked } = require('marked');

/** As GitHub makes a heading's anchor, so that the page's own links work in both places. */
const anchorOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    heading({ text, tokens, depth }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    /** The manual's other pages are not on the site, so a link to one is left as its words. */
    link({ href, tokens }) {
      return href.startsWith('#') ? false : this.parser.parseInline(tokens);
    },
    /** A narrow page has no header row, so where a row has several facts, each cell names its column. */
    table({ header, rows }) {
      const inline = ({ tokens }) => this.parser.parseInline(tokens);
      const label = (at) => (at > 0 && header.length > 2 ? ` data-column="${header[at].text}"` : '');
      const body = rows.map((row) => row.map((cell, at) => `<td${label(at)}>${inline(cell)}</td>`).join(''));
      const head = header.map((cell) => `<th>${inline(cell)}</th>`).join('');
      return `<table><thead><tr>${head}</tr></thead><tbody>\n${body.map((row) => `<tr>${row}</tr>\n`).join('')}</tbody></table>\n`;
    },
    html: () => '',
  },
});

const helpPageOf = (source) => `<!doctype html>
<html lang="en-GB">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self'; style-src 'self'" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Wardcast worksheet functions</title>
    <link rel="icon" href="assets/icon-32.png" />
    <link rel="stylesheet" href="assets/page.css" />
    <link rel="stylesheet" href="assets/functions.css" />
  </head>
  <body>
    <main class="help">
      <nav>
        <img src="assets/icon-32.png" alt="" width="24" height="24" />
        <a href="help.html">Wardcast help</a>
        <a href="#all-functions">All functions</a>
      </nav>
${markdown.parse(String(source))}
    </main>
  </body>
</html>
`;

module.exports = { helpPageOf };
