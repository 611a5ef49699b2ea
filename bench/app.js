// A React app in TypeScript, of about 500 files. About half of them use the macro.
const NOUNS = ['order', 'invoice', 'customer', 'product', 'ticket', 'report', 'payment', 'review'];
const AREAS = ['sales', 'support', 'admin', 'partner', 'archive'];
const WIDGETS = ['Badge', 'Button', 'Card', 'Field', 'Heading', 'Notice', 'Panel', 'Row', 'Stack', 'Tag'];

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const macros = (...names) => `import { ${names.join(', ')} } from 'destructure.macro';`;
const barrel = (...sources) =>
  `${macros('exportAll')}\n\nexportAll(${sources.map((source) => `'${source}'`).join(', ')});\n`;

const FEATURES = AREAS.flatMap((area) => NOUNS.map((noun) => area + capital(noun)));

const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    lib: ['es2022', 'dom', 'dom.iterable'],
    module: 'esnext',
    moduleResolution: 'bundler',
    jsx: 'react-jsx',
    types: [],
    paths: { '@/*': ['./src/*'] },
    strict: true,
    noUnusedLocals: true,
    isolatedModules: true,
    skipLibCheck: true,
    noEmit: true,
    plugins: [{ name: 'destructure.macro/typescript' }],
  },
  include: ['src'],
};

const LIBRARY = {
  'src/lib/index.ts': barrel('./format', './http', './theme', './useQuery'),
  'src/lib/format.ts': `export const formatMoney = (cents: number, currency = 'USD'): string =>
  new Intl.NumberFormat('en', { style: 'currency', currency }).format(cents / 100);

export const formatDate = (iso: string): string => new Date(iso).toLocaleDateString('en');

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');
`,
  'src/lib/http.ts': `export interface Page<T> {
  items: T[];
  total: number;
}

export async function request<T>(url: string, init: RequestInit = {}): Promise<T> {
  const response = await fetch(url, { ...init, headers: { 'content-type': 'application/json' } });
  if (!response.ok) throw new Error(response.statusText);
  return (await response.json()) as T;
}
`,
  'src/lib/theme.ts': `export type Tone = 'plain' | 'good' | 'bad';

export const theme = { gap: 8, radius: 4, colours: { plain: '#333', good: '#080', bad: '#c00' } };
`,
  'src/lib/useQuery.ts': `import { useEffect, useState } from 'react';

export function useQuery<T>(load: () => Promise<T>) {
  const [data, setData] = useState<T>();
  const [failure, setFailure] = useState<Error>();
  useEffect(() => {
    load().then(setData, setFailure);
  }, [load]);
  return { data, failure, isLoading: data === undefined && !failure };
}
`,
};

const widget = (name) => `${macros('use', 'useAll')}
import type { ReactNode } from 'react';
import { classes, theme, type Tone } from '@/lib';

export interface ${name}Props {
  label?: string;
  tone?: Tone;
  onPress?: () => void;
  children?: ReactNode;
}

export function ${name}(props: ${name}Props) {
  use(props, 'label', 'tone', 'onPress', 'children');
  useAll(theme);
  const style = { padding: gap, borderRadius: radius, color: colours[tone ?? 'plain'] };
  return (
    <div className={classes('${name.toLowerCase()}', onPress && 'pressable')} style={style} onClick={onPress}>
      {label && <strong>{label}</strong>}
      {children}
    </div>
  );
}
`;

function feature(name) {
  const Name = capital(name);
  return {
    'index.ts': barrel('./types', './api', './reducer', `./use${Name}s`, './components'),
    'types.ts': `export type ${Name}Stage = 'draft' | 'active' | 'closed';

export interface ${Name} {
  id: string;
  title: string;
  owner: { id: string; email: string };
  stage: ${Name}Stage;
  amount: number;
  tags: string[];
  createdAt: string;
}

export type ${Name}Draft = Pick<${Name}, 'title' | 'amount' | 'stage'>;
`,
    'api.ts': `import { request, type Page } from '@/lib';
import type { ${Name}, ${Name}Draft } from './types';

export function list${Name}s(page: number, search: string) {
  const query = new URLSearchParams({ page: String(page), search });
  return request<Page<${Name}>>('/api/${name}?' + query.toString());
}

export function save${Name}(draft: ${Name}Draft, id?: string) {
  return request<${Name}>('/api/${name}/' + (id ?? ''), { method: id ? 'PUT' : 'POST', body: JSON.stringify(draft) });
}
`,
    'reducer.ts': `export interface ${Name}Filter {
  page: number;
  search: string;
  selected: string[];
}

export type ${Name}Action =
  | { type: 'turn'; page: number }
  | { type: 'search'; search: string }
  | { type: 'toggle'; id: string };

export function ${name}Reducer(state: ${Name}Filter, action: ${Name}Action): ${Name}Filter {
  switch (action.type) {
    case 'turn':
      return { ...state, page: action.page };
    case 'search':
      return { ...state, page: 1, search: action.search };
    case 'toggle': {
      const others = state.selected.filter((id) => id !== action.id);
      return { ...state, selected: others.length < state.selected.length ? others : [...others, action.id] };
    }
  }
}
`,
    'selectors.ts': `import type { ${Name}, ${Name}Stage } from './types';

export const totalOf = (rows: readonly ${Name}[]) => rows.reduce((sum, row) => sum + row.amount, 0);

export function countByStage(rows: readonly ${Name}[]) {
  const counts: Record<${Name}Stage, number> = { draft: 0, active: 0, closed: 0 };
  for (const row of rows) counts[row.stage] += 1;
  return counts;
}
`,
    [`use${Name}s.ts`]: `${macros('use', 'useAll')}
import { useCallback, useReducer } from 'react';
import { useQuery } from '@/lib';
import { list${Name}s } from './api';
import { ${name}Reducer } from './reducer';

export function use${Name}s() {
  const [filter, dispatch] = useReducer(${name}Reducer, { page: 1, search: '', selected: [] });
  use(filter, 'page', 'search', 'selected');
  const load = useCallback(() => list${Name}s(page, search), [page, search]);
  useAll(useQuery(load));
  return { rows: data?.items ?? [], total: data?.total ?? 0, page, search, selected, failure, isLoading, dispatch };
}
`,
    'components/index.ts': barrel('./*.tsx'),
    [`components/${Name}Row.tsx`]: `${macros('use')}
import { formatDate, formatMoney } from '@/lib';
import { Badge, Tag } from '@/ui';
import type { ${Name} } from '../types';

export interface ${Name}RowProps {
  row: ${Name};
  isSelected: boolean;
  onToggle: (id: string) => void;
}

export function ${Name}Row(props: ${Name}RowProps) {
  use(props, 'isSelected', 'onToggle');
  use(props.row, 'id', 'title', 'owner', 'stage', 'amount', 'tags', 'createdAt');
  return (
    <tr aria-selected={isSelected}>
      <td>
        <input type="checkbox" checked={isSelected} onChange={() => onToggle(id)} />
      </td>
      <td>
        <a href={'mailto:' + owner.email}>{title}</a>
        {tags.map((tag) => (
          <Tag key={tag} label={tag} />
        ))}
      </td>
      <td>
        <Badge tone={stage === 'active' ? 'good' : 'plain'}>{stage}</Badge>
      </td>
      <td>{formatMoney(amount)}</td>
      <td>{formatDate(createdAt)}</td>
    </tr>
  );
}
`,
    [`components/${Name}List.tsx`]: `${macros('useAll')}
import { Button, Notice, Stack } from '@/ui';
import { use${Name}s } from '../use${Name}s';
import { ${Name}Row } from './${Name}Row';
import { ${Name}Summary } from './${Name}Summary';

export function ${Name}List() {
  useAll(use${Name}s());
  if (failure) return <Notice tone="bad">{failure.message}</Notice>;
  const toggle = (id: string) => dispatch({ type: 'toggle', id });
  return (
    <Stack label={total + ' in all'}>
      <input value={search} onChange={(event) => dispatch({ type: 'search', search: event.target.value })} />
      <table aria-busy={isLoading}>
        <tbody>
          {rows.map((row) => (
            <${Name}Row key={row.id} row={row} isSelected={selected.includes(row.id)} onToggle={toggle} />
          ))}
        </tbody>
      </table>
      <${Name}Summary rows={rows} />
      <Button label="Next" onPress={() => dispatch({ type: 'turn', page: page + 1 })} />
    </Stack>
  );
}
`,
    [`components/${Name}Form.tsx`]: `${macros('useAll')}
import { useState } from 'react';
import { Field, Panel } from '@/ui';
import type { ${Name}Draft } from '../types';

export interface ${Name}FormProps {
  heading: string;
  initial: ${Name}Draft;
  onSave: (draft: ${Name}Draft) => Promise<unknown>;
}

export function ${Name}Form(props: ${Name}FormProps) {
  useAll(props);
  const [draft, setDraft] = useState(initial);
  const change = (changes: Partial<${Name}Draft>) => setDraft((before) => ({ ...before, ...changes }));
  return (
    <Panel label={heading}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void onSave(draft);
        }}
      >
        <Field label="Title">
          <input value={draft.title} onChange={(event) => change({ title: event.target.value })} />
        </Field>
        <Field label="Amount">
          <input type="number" value={draft.amount} onChange={(event) => change({ amount: event.target.valueAsNumber })} />
        </Field>
        <button type="submit">Save</button>
      </form>
    </Panel>
  );
}
`,
    [`components/${Name}Summary.tsx`]: `import { useMemo } from 'react';
import { formatMoney } from '@/lib';
import { Card, Row } from '@/ui';
import { countByStage, totalOf } from '../selectors';
import type { ${Name} } from '../types';

export function ${Name}Summary({ rows }: { rows: ${Name}[] }) {
  const counts = useMemo(() => Object.entries(countByStage(rows)), [rows]);
  return (
    <Card label={formatMoney(totalOf(rows))}>
      {counts.map(([stage, count]) => (
        <Row key={stage} label={stage}>
          {count}
        </Row>
      ))}
    </Card>
  );
}
`,
  };
}

const page = (name, Name = capital(name)) => `import { useState } from 'react';
import { ${Name}Form, ${Name}List, save${Name}, type ${Name}Draft } from '@/features/${name}';
import { Button, Heading } from '@/ui';

const EMPTY: ${Name}Draft = { title: '', amount: 0, stage: 'draft' };

export function ${Name}Page() {
  const [isEditing, setEditing] = useState(false);
  const save = (draft: ${Name}Draft) => save${Name}(draft).finally(() => setEditing(false));
  return (
    <main>
      <Heading label="${Name}" />
      {isEditing ? <${Name}Form heading="New" initial={EMPTY} onSave={save} /> : <${Name}List />}
      <Button label="Add" onPress={() => setEditing(true)} />
    </main>
  );
}
`;

const APP = `import * as pages from '@/pages';

export function App({ route }: { route: keyof typeof pages }) {
  const Current = pages[route];
  return <Current />;
}
`;

/** `{ relative path: text }`. The app needs `@types/react` and this package in a `node_modules` at or above it. */
function appFiles() {
  return {
    'package.json': JSON.stringify({ name: 'app', private: true, type: 'module' }),
    'tsconfig.json': JSON.stringify(TSCONFIG, undefined, 2),
    'src/App.tsx': APP,
    'src/pages/index.ts': barrel('./*.tsx'),
    'src/ui/index.ts': barrel('./*.tsx'),
    ...LIBRARY,
    ...Object.fromEntries([
      ...WIDGETS.map((name) => [`src/ui/${name}.tsx`, widget(name)]),
      ...FEATURES.flatMap((name) => [
        [`src/pages/${capital(name)}Page.tsx`, page(name)],
        ...Object.entries(feature(name)).map(([file, text]) => [`src/features/${name}/${file}`, text]),
      ]),
    ]),
  };
}

module.exports = { appFiles };
