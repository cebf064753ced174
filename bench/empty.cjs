// What a bare `node` runs in the command suite.
