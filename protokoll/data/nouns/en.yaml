# First words of a quantity's name that are no proper names, and so are written small after "the".
common: >-
  absorbance absorption acceleration activity amplitude angle angular applied area attenuation average background
  capacitance charge concentration corrected count counting current damping decay deflection density depth diameter
  displacement distance duration efficiency elastic electric energy expected extension field final flow focal force
  frequency gravitational half-life heat height image impedance inductance initial intensity intercept kinetic length
  load magnetic mass maximum mean measured minimum modulus moment momentum natural net number object offset period
  phase position potential power pressure radius rate ratio refractive relative resistance resistivity resonance slope
  specific speed spring surface temperature thermal thickness time torque total velocity viscosity voltage volume
  wavelength weight width work
