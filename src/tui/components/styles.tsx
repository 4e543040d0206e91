import { Text, type TextProps } from 'ink';
import { createContext, useContext, type ReactElement } from 'react';
import { ACCENT_COLOR } from '../terminal/style';

export const IsLight = createContext(false);

/** Text of lesser weight, as on the staff: grey on a light background, and otherwise dim. */
export function Faint(props: TextProps): ReactElement {
  return useContext(IsLight) ? <Text color="gray" {...props} /> : <Text dimColor {...props} />;
}

/** What marks the user's place and the keys to press. */
export function Accent(props: TextProps): ReactElement {
  return <Text color={ACCENT_COLOR} {...props} />;
}
