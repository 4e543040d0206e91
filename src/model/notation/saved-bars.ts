import { barAt, barStart, barsTo, type Form } from '../leadsheet/form';

// Impro-Visor has one meter, so the saved chords are barred in the first one throughout, here called `barring`.
// These are the rules between those bars and the form's, which reading and writing share.

/** The bar of the saved chords in which a bar of the form starts. */
export function savedBar(form: Form, barring: Form, bar: number): number {
  return barAt(barring, barStart(form, bar)).number;
}

/** The first bar of the form to start in or after a bar of the saved chords. */
export function formBar(form: Form, barring: Form, bar: number): number {
  return barsTo(form, barStart(barring, bar));
}

/** How many bars of the form lie whole within so many of the saved chords. */
export function wholeBars(form: Form, barring: Form, bars: number): number {
  return barAt(form, barStart(barring, bars)).number;
}
