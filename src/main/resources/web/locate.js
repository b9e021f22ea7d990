// Finds where a JSON Pointer stands in a document's text, in JSON or in YAML, even if the text is not quite valid.

const TOKEN = /\/\*[^]*?\*\/|\/\/.*|#.*|"(?:\\.|[^"\\])*"|'[^']*'|[{}[\],:]|(?:[^\s{}[\],:#]|:(?=\d\d))+(?: +[^\s{}[\],:#/]+)*/g;

function child(path, key) {
  return `${path}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function unquote(token) {
  try {
    return token[0] === '"' ? JSON.parse(token) : token.replace(/^'(.*)'$/, '$1');
  } catch {
    return token;
  }
}

/** Notes every place in the bracketed value at `from`, and returns where it ends. */
function scanBrackets(text, from, root, note) {
  const open = [];
  let path = root;
  TOKEN.lastIndex = from;
  for (let match; (match = TOKEN.exec(text));) {
    const [token] = match;
    const inside = open.at(-1);
    if (/^(\/[/*]|#|:$)/.test(token)) continue;
    if (token === ',') {
      if (inside) inside.fresh = true;
    } else if (token === '}' || token === ']') {
      open.pop();
      if (open.length === 0) return TOKEN.lastIndex;
    } else {
      if (inside?.fresh) {
        inside.fresh = false;
        path = child(inside.path, inside.list ? inside.count++ : unquote(token));
        note(path, match.index, TOKEN.lastIndex);
      }
      if (token === '{' || token === '[') open.push({ path, list: token === '[', count: 0, fresh: true });
    }
  }
  return text.length;
}

function scanYaml(text, note) {
  const open = [{ column: -1, path: '', count: 0 }];
  const part = / *(?:(-)(?=\s|$)|("[^"\n]*"|'[^'\n]*'|[^\s#{["'][^\n#]*?):(?=\s|$)|([{[]))/y;
  let line = 0;
  for (let at = 0; at < text.length;) {
    part.lastIndex = at;
    const match = part.exec(text);
    if (!match) {
      line = at = (text.indexOf('\n', at) + 1) || text.length;
    } else if (match[3]) {
      at = scanBrackets(text, part.lastIndex - 1, open.at(-1).path, note);
    } else {
      const start = at + match[0].search(/\S/);
      // A list's dashes may stand in the same column as its key.
      const column = start - line + (match[1] ? 0.5 : 0);
      while (open.at(-1).column >= column) open.pop();
      const parent = open.at(-1);
      open.push({ column, path: child(parent.path, match[1] ? parent.count++ : unquote(match[2])), count: 0 });
      at = part.lastIndex;
      note(open.at(-1).path, start, match[1] ? at : at - 1);
    }
  }
}

/** The range to select for an issue: its field, the nearest thing around a missing one, or the line that it names. */
export function locate(text, { path, message }) {
  const line = /\bline (\d+)/i.exec(message);
  if (path === '' && line) {
    const lines = text.split('\n');
    const start = lines.slice(0, line[1] - 1).reduce((sum, each) => sum + each.length + 1, 0);
    return [start, start + (lines[line[1] - 1] ?? '').length];
  }
  let best = { path: '', range: [0, 0] };
  scanYaml(text, (found, start, end) => {
    if (found.length >= best.path.length && `${path}/`.startsWith(`${found}/`)) best = { path: found, range: [start, end] };
  });
  return best.range;
}
