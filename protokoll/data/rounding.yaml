# The uncertainty gets two digits while its mantissa (1 to 9.99…) is below two_digits_below, else one.
dresden-pdg:   {two_digits_below: 4,    uncertainty: nearest-within-5-percent, ties: even}
dresden-din:   {two_digits_below: 3,    uncertainty: nearest-within-5-percent, ties: even}
din-1333:      {two_digits_below: 3,    uncertainty: up,      ties: away}
one-digit-up:  {two_digits_below: 1,    uncertainty: up,      ties: away}
two-digits-up: {two_digits_below: 10,   uncertainty: up,      ties: away}
two-digits:    {two_digits_below: 10,   uncertainty: nearest, ties: away}
pdg:           {two_digits_below: 3.55, uncertainty: nearest, ties: away}
