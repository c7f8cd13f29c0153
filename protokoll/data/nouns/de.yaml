# What it takes to give a quantity's name its article. A name that this does not cover gets none.

# A compound has the gender of its longest ending here. Only singulars belong here.
der: >-
  abfall abstand anteil anstieg aufwand bedarf beitrag beiwert bereich betrag durchgang durchmesser durchsatz
  druck effekt einfluss elastizitätsmodul e-modul exponent faktor fehler fluss gehalt grad gradient hub impuls index inhalt
  koeffizient kompressionsmodul kontrast logarithmus maßstab nullpunkt offset parameter pegel punkt quotient radius schermodul
  schnitt schubmodul schwung sinus sprung strom summand torsionsmodul umfang untergrund unterschied verbrauch verlust
  versatz vorrat weg wert widerstand winkel zuwachs ausschlag auftrieb ort
die: >-
  abnahme amplitude arbeit basis breite dauer dichte dicke dosis ebene energie enthalpie entropie fläche folge
  geschwindigkeit grenze größe güte höhe kraft konstante korrektur lage last länge masse menge nummer periode phase
  rate reihe schärfe spanne stärke stelle strecke summe temperatur tiefe wärme weite zahl zeit zunahme distanz
  impedanz varianz toleranz induktanz reaktanz admittanz suszeptanz vorhersage skala
  ung heit keit ität tion sion enz
das: >-
  alter äquivalent dekrement ergebnis feld gefälle gewicht glied integral intervall maß maximum minimum mittel moment niveau
  potential potenzial produkt quadrat quantum rauschen signal spektrum verhältnis vermögen volumen

# These only end like one of the above.
neither: quadrate apparate präparate substrate kristalle ballast wort schalter halter lenz

# Without their endings. They are written small within a sentence.
adjectives: >-
  absolut angehängt angelegt angepasst äußer berechnet brechend dynamisch effektiv eingestellt erwartet
  extern gemessen gemittelt gesamt gewichtet größt halb inner intern kleinst korrigiert link linear maximal minimal
  mittler molar normiert ober recht reduziert relativ resultierend unter wahr wirksam erst zweit dritt
  aufgenommen abgegeben zugeführt elektrisch magnetisch mechanisch thermisch optisch akustisch kinetisch potentiell
  potenziell spezifisch statisch theoretisch experimentell logarithmisch kritisch kinematisch isotherm adiabatisch
  induziert ohmsch kapazitiv induktiv scheinbar radial axial vertikal horizontal numerisch
