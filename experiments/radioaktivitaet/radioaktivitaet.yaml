# yaml-language-server: $schema=../../docs/experiment.schema.json
# A lab day: a background for later parts, a histogram, Poisson fits and a fit range (gum).
# All readings and names are invented.
title: Radioaktivität
code: K1
date: 2026-12-01
place: Raum 21, Platz 1
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: gum
conditions: {Zählrohrspannung: 480 V}
outline: [introduction, procedure, evaluation: Auswertung und Messunsicherheiten, discussion]
handout: {conditions: [Zählrohrspannung]}

instruments:
  tube:   {name: Geiger-Müller-Zählrohr mit Zähler Beispiel ZR-1}
  plates:
    name: Satz Bleiplatten
    limit: 1 %
    correlation: full
    reason: Alle Platten sind aus demselben Blech geschnitten.

parts:
  nulleffekt:
    title: Nulleffekt
    text:
      instructions: Zählen Sie {{ t_0 }} lang, während alle Präparate im Tresor liegen.
      procedure: Alle Präparate lagen im Tresor, während 15 Minuten lang gezählt wurde.
      evaluation: Die Nullrate geht mit ihrer Unsicherheit in die Absorption und in die Halbwertszeit ein.
    quantities:
      N_0: {name: Impulszahl ohne Präparat, value: 309, counts: true, instrument: tube}
      t_0: {name: Messdauer, value: 900 s, given: true}
    formulas:
      R_0: {name: Nullrate, expr: N_0/t_0, unit: 1/s}
    results: [R_0]

  statistik:
    title: Zählstatistik
    file: statistik.csv
    text:
      instructions: |
        Entfernen Sie das Caesiumpräparat so weit vom Zählrohr, dass nur wenige Impulse je Sekunde ankommen. Lassen
        Sie den Zähler 200 Intervalle zu je einer Sekunde speichern.
      procedure: |
        Das Caesiumpräparat wurde so weit entfernt, dass nur wenige Impulse je Sekunde ankamen. Der Zähler
        speicherte die Impulszahlen von 200 Intervallen zu je einer Sekunde.
      evaluation: |
        An die Häufigkeiten der Impulszahlen wird die Verteilung \eqref{eq:poisson} angepasst. Außerdem
        wird geprüft, ob die Standardabweichung so groß ist wie die Wurzel aus dem angepassten Erwartungswert.
    quantities:
      N: {name: Impulse je Intervall, unit: 1, values: {column: N}, instrument: tube}
    formulas:
      z: {name: Impulszahl, expr: bins(N)}
      H: {name: Häufigkeit, expr: histogram(N)}
      s: {name: Streuung, expr: std(N)}
      sigma: {name: Erwartete Streuung, expr: sqrt(nu)}
    fits:
      verteilung:
        x: z
        y: H
        model: M*nu^z*exp(-nu)/factorial(z)
        parameters: {M: {name: Normierung}, nu: {name: Erwartungswert}}
        method: poisson
    results: [nu]

  absorption:
    title: Schwächung in Blei
    file: blei.csv
    text:
      instructions: |
        1. Lassen Sie zwischen Präparat und Zählrohr Platz für alle Platten, und ändern Sie den Abstand nicht mehr.
        2. Zählen Sie zuerst ohne Blei, dann hinter immer dickeren Schichten. Zählen Sie umso länger, je kleiner die Rate ist.
      procedure: |
        Zwischen Caesiumpräparat und Zählrohr wurden bei festem Abstand Bleiplatten gestapelt. Hinter dicken
        Schichten wurde länger gezählt.
      evaluation: |
        Von jeder Zählrate wird die Nullrate abgezogen. Ohne Blei erreicht auch die β-Strahlung des Präparats das
        Zählrohr; schon die erste Platte hält sie ganz zurück. Die Anpassung beginnt deshalb bei 1 mm.
    quantities:
      d: {name: Dicke, unit: mm, rows: 12, values: {column: d}, instrument: plates}
      t: {name: Messdauer, unit: s, rows: 12, values: {column: t}}
      N: {name: Impulszahl, values: {column: N}, counts: true, instrument: tube}
    formulas:
      R: {name: Nettozählrate, expr: N/t - nulleffekt.R_0, unit: 1/s}
      d_h: {name: Halbwertsdicke, symbol: "d_{1/2}", expr: ln(2)/mu, unit: mm}
    fits:
      blei:
        x: d
        y: R
        model: R_1*exp(-mu*d)
        where: d >= 1 mm
        parameters:
          R_1: {name: γ-Zählrate ohne Blei, symbol: R_\gamma}
          mu: {name: Schwächungskoeffizient, unit: 1/cm, literature: {value: 1.25, uncertainty: 0.01, source: Platzanleitung}}
        plot: {paper: semilog, x_range: [-1, 31], y_range: [0.5, 70]}
    results: [mu]

  zerfall:
    title: Halbwertszeit von Barium-137m
    file: barium.csv
    text:
      safety: Die Bariumlösung ist ein offener radioaktiver Stoff. Nur die Betreuung geht mit ihr um.
      instructions: |
        Starten Sie den Zähler, sobald das Schälchen unter dem Zählrohr steht. Zählen Sie ohne Pause in Intervallen
        von {{ Delta_t }} und notieren Sie als Zeit die Mitte jedes Intervalls.
      procedure: |
        Die Betreuung spülte das Barium aus einem Isotopengenerator in ein Schälchen und stellte es unter das
        Zählrohr. Danach wurde 16 Minuten lang ohne Pause in Intervallen von 40 s gezählt.
      evaluation: |
        Jede Impulszahl wird der Mitte ihres Intervalls zugeordnet. Gegen Ende sind die Zahlen klein und bestehen
        zum großen Teil aus dem Nulleffekt. Er steht deshalb als fester Summand im Modell, und angepasst werden die
        gezählten Impulse selbst.
    quantities:
      t: {name: Zeit, unit: s, rows: 24, values: {column: t}}
      N: {name: Impulszahl, values: {column: N}, counts: true, instrument: tube}
      Delta_t: {name: Intervalllänge, value: 40 s, given: true}
    fits:
      barium:
        x: t
        y: N
        model: N_1*exp(-lambda*t) + nulleffekt.R_0*Delta_t
        parameters: {N_1: {name: Nettoimpulszahl zu Beginn, symbol: 'N_\mathrm{Ba}'}, lambda: {name: Zerfallskonstante, unit: 1/s}}
        method: poisson
    formulas:
      T_h:
        name: Halbwertszeit
        symbol: "T_{1/2}"
        expr: ln(2)/lambda
        unit: s
        literature: {value: 153.1, uncertainty: 0.1, source: Platzanleitung}
    results: [T_h]

text:
  task: |
    Messen Sie den Nulleffekt eines Zählrohrs und prüfen Sie, ob die Impulszahlen einer Poisson-Verteilung folgen.
    Bestimmen Sie den Schwächungskoeffizienten von Blei für die γ-Strahlung eines Caesiumpräparats und die
    Halbwertszeit von \ce{^{137m}Ba}.
  background: |
    \ce{^{137}Cs} geht durch β-Zerfall meist in das angeregte \ce{^{137m}Ba} über, das ein γ-Quant von 662 keV
    aussendet. Jeder Kern zerfällt unabhängig von den anderen mit der Wahrscheinlichkeit $\lambda$ je Zeit.
    Die Aktivität einer Probe fällt daher exponentiell:
    $$A(t) = A(0)\,\mathrm{e}^{-\lambda t}, \qquad T_{1/2} = \frac{\ln 2}{\lambda}.$$
    Bei gleichbleibender Aktivität werden in einem Intervall $z$ Impulse mit der Wahrscheinlichkeit
    \begin{equation} P(z) = \frac{\nu^z}{z!}\,\mathrm{e}^{-\nu} \label{eq:poisson} \end{equation}
    gezählt. Bei dieser Poisson-Verteilung ist die Varianz gleich dem Erwartungswert $\nu$. Eine einzelne
    Impulszahl $N$ hat also die Standardunsicherheit $\sqrt{N}$.

    In Materie werden γ-Quanten dieser Energie durch Photoeffekt und Compton-Streuung aus dem Strahl entfernt.
    Hinter der Dicke $d$ bleibt von einem schmalen Bündel der Anteil $\mathrm{e}^{-\mu d}$, nach der Halbwertsdicke
    $d_{1/2} = \ln 2/\mu$ also die Hälfte. Auch ohne Präparat spricht das Zählrohr auf Höhenstrahlung und natürliche
    Radioaktivität an. Dieser Nulleffekt ist in jeder Messung enthalten.
  principle: |
    Jede Messung ist eine Zählung. Der Nulleffekt wird einmal bestimmt und in den späteren Teilen berücksichtigt.
    $\mu$ und $\lambda$ folgen aus der Anpassung von Exponentialfunktionen.
  setup: |
    Ein Geiger-Müller-Zählrohr mit dünnem Endfenster ist an einen Zähler mit quarzgesteuerter Torzeit
    angeschlossen; alle Zeiten gelten deshalb als exakt. Die Totzeit beträgt etwa 100 µs. Präparat und Absorber stecken in einem Halter vor dem Fenster.
  safety: |
    - Nur die Betreuung holt Präparate aus dem Tresor. Fassen Sie sie am Halter an, halten Sie Abstand und richten
      Sie die Öffnung auf niemanden.
    - Essen und Trinken sind im Raum verboten. Waschen Sie sich nach dem Versuch die Hände, auch wegen des Bleis.
    - Berühren Sie das Fenster des Zählrohrs nicht; es zerbricht leicht.
  questions: |
    1. Wie viele Impulse müssen Sie zählen, damit ihre relative Standardunsicherheit 1 % beträgt?
    2. Warum darf der Nulleffekt nicht erst nach dem Logarithmieren abgezogen werden?
  discussion: |
    In diesem Abschnitt sind die Werte mit ihrer Standardunsicherheit angegeben.
    Die Standardabweichung der Impulszahlen ist $s = {{ statistik.s }}$, bei 200 Werten mit der Standardunsicherheit
    $s/\sqrt{2 \cdot 199} = 0{,}11$. Sie passt zu den {{ statistik.sigma }}, die nach Poisson zu erwarten sind. Auch
    $\chi^2 = {{ statistik.verteilung.chi2 }}$ bei {{ statistik.verteilung.dof }} Freiheitsgraden spricht nicht gegen
    diese Verteilung. In fünf Klassen ($z = 0$ und $z \ge 9$) werden allerdings weniger als fünf Intervalle erwartet, zu
    wenige für diesen Test. Fasst man $z \le 1$ und $z \ge 9$ zu je einer Klasse zusammen, so ist $\chi^2 = 2{,}0$ bei
    7 Freiheitsgraden, und der Schluss bleibt derselbe. Damit ist die Unsicherheit $\sqrt{N}$ der übrigen Zählungen begründet.
    Die Anpassung endet bei $z = 12$ und erwartet darüber noch 0,2 Intervalle. Deshalb liegen $M$ und $\nu$ ein wenig
    über der Zahl der Intervalle und über dem Mittelwert 4,49.

    Beide Exponentialfunktionen beschreiben die Messwerte: Für die Schwächung ist $\chi^2 = {{ absorption.blei.chi2 }}$ bei
    {{ absorption.blei.dof }} Freiheitsgraden, für den Zerfall $\chi^2 = {{ zerfall.barium.chi2 }}$ bei {{ zerfall.barium.dof }}.
    Der zweite Wert ist hoch, wird aber noch in 6 % der Fälle zufällig erreicht.

    Blei halbiert die Zählrate nach {{ absorption.d_h }}. Der Schwächungskoeffizient ist mit {{ absorption.mu }}
    deutlich kleiner als der Tabellenwert. Dieser gilt für ein
    schmales Bündel, während im offenen Aufbau auch Quanten das Zählrohr erreichen, die im Blei gestreut wurden.
    Das ließe sich mit einem Kollimator prüfen. Die Totzeit erklärt den Unterschied nicht: Sie kostet im Bereich der
    Anpassung weniger als 0,3 % der Impulse.

    Die Halbwertszeit {{ zerfall.T_h }} stimmt mit dem Tabellenwert überein. Ohne den Nulleffekt im Modell
    fiele sie zu groß aus, weil er am Ende der Messung mehr als die Hälfte der Impulse liefert.
  notes: |
    Häufige Fehler: Die Wurzel wird aus der Zählrate statt aus der Impulszahl gezogen, der Nulleffekt wird erst nach
    dem Logarithmieren abgezogen, oder der Punkt ohne Blei geht in die Anpassung ein.
