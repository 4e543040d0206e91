import fc from 'fast-check';

fc.configureGlobal({ seed: 2005 });

// No test may read the user's own settings or vocabulary.
process.env.IMPROVISOR_HOME = '/no/such/folder';
