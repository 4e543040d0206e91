import { writeFileSync } from 'node:fs';
import { keysPage } from './keys-page';

writeFileSync('docs/keys.md', keysPage());
