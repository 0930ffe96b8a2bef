assign right = a[`LOW] & b[`HIGH];
