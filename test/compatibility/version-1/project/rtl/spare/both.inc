assign both = a[`NO_VALUE] & b[`HIGH];
