assign left = a[`HIGH] & b[`LOW];
