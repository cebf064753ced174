import { writeFileSync } from 'node:fs';
import { articleTables } from './article-tables.ts';

writeFileSync(new URL('../docs/article-tables.md', import.meta.url), articleTables());
