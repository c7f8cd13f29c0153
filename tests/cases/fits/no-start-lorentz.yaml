# A narrow resonance far from zero, and no starting values (t factors, 8.3.5).
# expect: quantities.h.value ~ 79.87548793 rtol 0.001
# expect: quantities.h.total ~ 0.917010661 rtol 0.001
# expect: quantities.xc.value ~ 1008.712194 rtol 0.001
# expect: quantities.xc.total ~ 0.01749941085 rtol 0.001
# expect: quantities.c.value ~ 4.094802522 rtol 0.001
# expect: quantities.c.total ~ 0.291351171 rtol 0.001
# expect: fits.f.chi2 ~ 17.58709398 rtol 0.0001
convention: kluge
quantities:
  x: {values: [995.0, 996.0, 997.0, 998.0, 999.0, 1000.0, 1001.0, 1002.0, 1003.0, 1004.0, 1005.0, 1006.0, 1007.0, 1008.0, 1009.0, 1010.0, 1011.0, 1012.0, 1013.0, 1014.0, 1015.0, 1016.0, 1017.0, 1018.0, 1019.0, 1020.0]}
  y: {values: [5.2, 4.651, 4.967, 3.203, 7.792, 7.605, 6.79, 8.838, 9.79, 11.29, 16.92, 23.52, 39.99, 69.66, 81.57, 50.86, 29.53, 17.85, 13.33, 9.411, 9.408, 7.639, 7.027, 6.573, 4.761, 6.261], stat: 1.0}
fits:
  f:
    x: x
    y: y
    model: h/(1 + (2*(x - xc)/w)^2) + c
    parameters: [h, xc, w, c]
