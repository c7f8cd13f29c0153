"""Random experiments, worked by an imitation of a student that shares no code with the product.

`python tests/grading/students.py 500` prints how often a planted slip is named.
"""

import math
import random
import statistics
import sys
from collections import Counter
from dataclasses import dataclass, field
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_UP, Decimal

import numpy as np
from scipy import stats

import protokoll


@dataclass(frozen=True)
class Course:
    level: object
    """The factor on s/√n, or "t" for Student's at 95 %."""

    few: tuple
    divides_limits: bool
    total: str
    linear: tuple
    """The portions that are propagated as absolute values."""

    two_digits_below: int
    direction: str


COURSES = {
    "dresden-bachelor": Course(1, (10, "range"), True, "apart", (), 4, "5 %"),
    "dresden-lehramt": Course(1, (10, "range"), True, "apart", ("syst",), 4, "5 %"),
    "dresden-nebenfach": Course(2, (10, "range"), False, "sum", ("total",), 3, "5 %"),
    "hannover": Course("t", (0, ""), False, "sum", ("total",), 10, "nearest"),
    "kluge": Course(1, (6, "largest"), False, "squares", (), 3, "up"),
    "t-faktor": Course("t", (0, ""), False, "sum", (), 10, "up"),
    "mediziner": Course(1, (0, ""), False, "squares", (), 10, "nearest"),
    "gum": Course(1, (0, ""), True, "squares", (), 10, "nearest"),
}
CODES = [
    "root-n-forgotten",
    "exponent-forgotten",
    "limit-not-converted",
    "student-factor",
    "added-linearly",
    "added-in-quadrature",
    "degrees-in-derivative",
    "covariance-ignored",
    "input-left-out",
    "unit-prefix",
]
SCALES = {"mm": 1e-3, "cm": 1e-2, "m": 1, "s": 1, "ms": 1e-3, "g": 1e-3, "V": 1, "mA": 1e-3, "Ω": 1}
SCALES |= {"°": math.pi / 180, "m/s^2": 1, "kg/m^3": 1, "W": 1, "": 1, "Pa*s": 1, "kg*m^2": 1, "N/m": 1}

# The formula, its unit, and for each input its unit, its typical value and its exponent.
FORMULAS = [
    ("4*pi^2*l/T^2", "m/s^2", {"l": ("cm", 90, 1), "T": ("s", 1.9, 2)}),
    ("6*m/(pi*d^3)", "kg/m^3", {"m": ("g", 33, 1), "d": ("mm", 20, 3)}),
    ("4*m/(pi*d^2*h)", "kg/m^3", {"m": ("g", 80, 1), "d": ("mm", 18, 2), "h": ("mm", 40, 1)}),
    ("U^2/R", "W", {"U": ("V", 12, 2), "R": ("Ω", 47, 1)}),
    ("U/I - R", "Ω", {"U": ("V", 9, 1), "I": ("mA", 60, 1), "R": ("Ω", 20, 1)}),
    ("a*b/(a + b)", "mm", {"a": ("cm", 15, 1), "b": ("cm", 32, 1)}),
    ("sin(alpha)/sin(beta)", "", {"alpha": ("°", 50, 1), "beta": ("°", 31, 1)}),
    ("2*s/(t^2*sin(phi))", "m/s^2", {"s": ("m", 1.2, 1), "t": ("ms", 900, 2), "phi": ("°", 17, 1)}),
    ("2*pi*sqrt(l/a)", "s", {"l": ("m", 0.8, 0.5), "a": ("m/s^2", 9.8, 0.5)}),
    ("m*(r^2 + q^2)/2", "kg*m^2", {"m": ("g", 350, 1), "r": ("mm", 50, 2), "q": ("mm", 44, 2)}),
    ("d*tan(theta)", "cm", {"d": ("cm", 70, 1), "theta": ("°", 24, 1)}),
    ("p - q", "mm", {"p": ("mm", 84, 1), "q": ("mm", 31, 1)}),
]
FUNCTIONS = {
    "4*pi^2*l/T^2": lambda v: 4 * math.pi**2 * v["l"] / v["T"] ** 2,
    "6*m/(pi*d^3)": lambda v: 6 * v["m"] / (math.pi * v["d"] ** 3),
    "4*m/(pi*d^2*h)": lambda v: 4 * v["m"] / (math.pi * v["d"] ** 2 * v["h"]),
    "U^2/R": lambda v: v["U"] ** 2 / v["R"],
    "U/I - R": lambda v: v["U"] / v["I"] - v["R"],
    "a*b/(a + b)": lambda v: v["a"] * v["b"] / (v["a"] + v["b"]),
    "sin(alpha)/sin(beta)": lambda v: math.sin(v["alpha"]) / math.sin(v["beta"]),
    "2*s/(t^2*sin(phi))": lambda v: 2 * v["s"] / (v["t"] ** 2 * math.sin(v["phi"])),
    "2*pi*sqrt(l/a)": lambda v: 2 * math.pi * math.sqrt(v["l"] / v["a"]),
    "m*(r^2 + q^2)/2": lambda v: v["m"] * (v["r"] ** 2 + v["q"] ** 2) / 2,
    "d*tan(theta)": lambda v: v["d"] * math.tan(v["theta"]),
    "p - q": lambda v: v["p"] - v["q"],
    "-a/b": lambda v: -v["a"] / v["b"],
}


def rounded_size(size, course, place=None):
    exact = Decimal(f"{size:.11g}")
    first = int(exact.scaleb(-exact.adjusted()))
    own = exact.adjusted() - (first < course.two_digits_below)
    step = Decimal(1).scaleb(own if place is None else place)
    near = exact.quantize(step, ROUND_HALF_EVEN if course.direction == "5 %" else ROUND_HALF_UP)
    if course.direction == "up" or (course.direction == "5 %" and exact - near > exact / 20):
        near = exact.quantize(step, ROUND_UP)
    return near.quantize(step.scaleb(1)) if place is None and len(near.as_tuple().digits) > 2 else near


def written(value, sizes, course):
    """The final result, as the course wants it."""
    sizes = [size for size in sizes if size]
    if len(sizes) == 2 and max(sizes) > 10 * min(sizes):
        sizes = [max(sizes)]
    place = min(rounded_size(size, course).as_tuple().exponent for size in sizes)
    ties = ROUND_HALF_EVEN if course.direction == "5 %" else ROUND_HALF_UP
    numbers = [Decimal(f"{value:.13g}").quantize(Decimal(1).scaleb(place), ties)]
    numbers += [rounded_size(size, course, place) for size in sizes]
    return " ± ".join(f"{number:f}" for number in numbers)


@dataclass
class Exercise:
    convention: str
    expression: str
    unit: str
    inputs: dict
    """The entries of `quantities`, each also with its `exponent`."""

    rho: float = 0
    line: dict = field(default_factory=dict)

    def file(self, claim):
        quantities = {
            name: {key: given for key, given in entry.items() if key != "exponent"}
            for name, entry in self.inputs.items()
        }
        file = {"convention": self.convention, "quantities": quantities or self.line, "claims": {"F": claim}}
        file["formulas"] = {"F": {"expr": self.expression, "unit": self.unit or "1"}}
        if self.rho:
            file["correlations"] = [{"between": list(self.inputs)[:2], "rho": self.rho}]
        if self.line:
            file["fits"] = {"line": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}}
        return file


def random_exercise(chance):
    convention = chance.choice(list(COURSES))
    if convention not in ("dresden-nebenfach", "dresden-lehramt") and chance.random() < 0.15:
        x = list(range(1, chance.randint(6, 11)))
        y = [round(chance.gauss(3 + 0.8 * at, 0.1), 2) for at in x]
        line = {"x": {"values": x}, "y": {"values": y, "stat": 0.1}}
        return Exercise(convention, "-a/b", "", {}, line=line)
    expression, unit, typical = chance.choice(FORMULAS)
    is_correlated = convention in ("gum", "kluge", "mediziner", "dresden-bachelor") and chance.random() < 0.2
    inputs = {}
    for name, (own_unit, value, exponent) in typical.items():
        value *= chance.uniform(0.8, 1.2)
        size = float(f"{value * 10 ** chance.uniform(-2.8, -1.8):.1g}")
        decimals = 1 - math.floor(math.log10(size))
        entry = {"unit": own_unit, "exponent": exponent}
        if chance.random() < 0.55 and not is_correlated:
            count = chance.choice([4, 5, 6, 8, 10, 10, 12, 15, 20])
            entry["readings"] = [round(chance.gauss(value, 2 * size), decimals) for _ in range(count)]
        else:
            entry |= {"value": round(value, decimals), "stat": size}
        if chance.random() < 0.6 and not is_correlated:
            entry["limit"] = float(f"{size * chance.uniform(0.4, 2.5):.1g}")
        inputs[name] = entry
    return Exercise(convention, expression, unit, inputs, chance.choice([-0.7, 0.5, 0.8]) * is_correlated)


class Student:
    """Works an exercise with some slips, each a code and the input where it happens, or with none."""

    def __init__(self, exercise, slips=(), shorten=None):
        self.exercise, self.course, self.slips = exercise, COURSES[exercise.convention], set(slips)
        self.shorten = shorten or (lambda value, sizes: (value, sizes))

    def slipped(self, code, name=None):
        return any(own == code and place in (name, "all") for own, place in self.slips)

    def scatter(self, name, readings):
        count, mean, course = len(readings), statistics.fmean(readings), self.course
        if count < course.few[0]:
            half_range = (max(readings) - min(readings)) / 2
            return half_range if course.few[1] == "range" else max(abs(x - mean) for x in readings)
        student = stats.t.ppf(0.975, count - 1)
        factor = student if course.level == "t" else course.level
        if self.slipped("student-factor", name):
            factor = student if course.level == 1 else 1
        root = 1 if self.slipped("root-n-forgotten", name) else math.sqrt(count)
        return factor * statistics.stdev(readings) / root

    def measured(self, name, entry):
        """The value, and its uncertainty by portion."""
        value = statistics.fmean(entry["readings"]) if "readings" in entry else entry["value"]
        stat = self.scatter(name, entry["readings"]) if "readings" in entry else entry["stat"]
        syst = entry.get("limit", 0)
        if self.course.divides_limits and not self.slipped("limit-not-converted", name):
            syst /= math.sqrt(3)
        sizes = {"stat": stat, "syst": syst}
        if self.course.total != "apart":
            sizes = {"total": stat + syst if self.course.total == "sum" else math.hypot(stat, syst)}
        factor = 0 if self.slipped("input-left-out", name) else 1
        if self.slipped("unit-prefix", name) and entry["unit"] in ("mm", "g", "ms", "mA"):
            factor = 1000
        return self.shorten(value, {portion: size * factor for portion, size in sizes.items()})

    def fitted(self):
        """Both parameters with their uncertainties, and their correlation."""
        x, y = (np.array(self.exercise.line[axis]["values"], float) for axis in "xy")
        (b, a), covariance = np.polyfit(x, y, 1, w=np.full(len(x), 10), cov="unscaled")
        if self.exercise.convention == "hannover":
            covariance = np.polyfit(x, y, 1, cov=True)[1]
        errors = np.sqrt(np.diag(covariance))
        rho = covariance[0, 1] / errors.prod()
        if self.exercise.convention == "t-faktor" and not self.slipped("student-factor"):
            errors = errors * stats.t.ppf(0.975, len(x) - 2)
        found = {}
        for name, value, error in (("a", a, errors[1]), ("b", b, errors[0])):
            size = 0 if self.slipped("input-left-out", name) else error
            portions = {"stat": size, "syst": 0} if self.course.total == "apart" else {"total": size}
            found[name] = self.shorten(value, portions)
        return found, rho

    def result(self):
        exercise = self.exercise
        found, rho = (
            {name: self.measured(name, entry) for name, entry in exercise.inputs.items()},
            exercise.rho,
        )
        if exercise.line:
            found, rho = self.fitted()
        scales = {name: SCALES[exercise.inputs.get(name, {"unit": ""})["unit"]] for name in found}

        def function(**moved):
            values = {name: (value + moved.get(name, 0)) * scales[name] for name, (value, _) in found.items()}
            return FUNCTIONS[exercise.expression](values) / SCALES[exercise.unit]

        slopes = {}
        for name, (value, _) in found.items():
            step, entry = 1e-6 * value, exercise.inputs.get(name, {})
            slopes[name] = (function(**{name: step}) - function(**{name: -step})) / (2 * step)
            if self.slipped("exponent-forgotten", name):
                slopes[name] /= entry.get("exponent", 1)
            if self.slipped("degrees-in-derivative", name) and entry.get("unit") == "°":
                slopes[name] *= 180 / math.pi
        sizes = []
        for portion in next(iter(found.values()))[1]:
            terms = [slopes[name] * own[portion] for name, (_, own) in found.items()]
            sizes.append(self.added(terms, portion, rho))
        factor = 1000 if ("unit-prefix", "result") in self.slips else 1
        return function() * factor, [size * factor for size in sizes]

    def added(self, terms, portion, rho):
        is_linear = portion in self.course.linear
        if is_linear and self.slipped("added-in-quadrature"):
            return math.hypot(*terms)
        if is_linear or self.slipped("added-linearly"):
            return sum(map(abs, terms))
        if self.slipped("covariance-ignored") or portion == "syst":
            return math.hypot(*terms)
        return math.sqrt(math.hypot(*terms) ** 2 + 2 * rho * terms[0] * terms[1])

    def claim(self):
        value, sizes = self.result()
        return written(value, sizes, self.course) if any(sizes) else None


def shortening(chance, course):
    """Each intermediate result is rounded in one of the usual ways, chosen anew each time."""

    def shorten(value, sizes):
        way = chance.choice(["as final", "two digits", "three digits", "not"])
        if way == "not" or not any(sizes.values()):
            return value, sizes
        short = {
            portion: rounded_size(size, course)
            if way == "as final"
            else Decimal(f"{size:.{1 if way == 'two digits' else 2}e}")
            for portion, size in sizes.items()
            if size
        }
        place = min(size.as_tuple().exponent for size in short.values())
        return round(value, -place), {portion: float(short.get(portion, 0)) for portion in sizes}

    return shorten


def random_slip(chance, exercise, code):
    names = list(exercise.inputs) or ["a", "b"]
    if code in ("added-linearly", "added-in-quadrature", "covariance-ignored"):
        return code, "all"
    if code == "unit-prefix":
        return code, chance.choice([*names, "result"])
    return code, chance.choice(names if code == "input-left-out" else [*names, "all"])


def planted(seed, count=1):
    """An exercise, and slips of which each changes its rounded result. The seeds take the codes in turn."""
    chance = random.Random(seed)
    while True:
        exercise = random_exercise(chance)
        codes = [CODES[seed % len(CODES)], *chance.sample(CODES, count - 1)]
        slips = [random_slip(chance, exercise, code) for code in codes]
        claim = Student(exercise, slips).claim()
        without_one = [Student(exercise, set(slips) - {slip}).claim() for slip in slips]
        if claim and len(set(codes)) == count and claim not in (*without_one, Student(exercise).claim()):
            return exercise, codes, claim


def verdict_on(exercise, claim):
    return protokoll.analyse(exercise.file(claim)).to_dict()["claims"]["F"]


def is_right(verdict):
    return verdict["value_ok"] and verdict["uncertainty_ok"] and verdict["rounding_ok"]


def right_claims(exercise, seed):
    """The exact result, and one from rounded intermediate values."""
    habit = shortening(random.Random(seed), COURSES[exercise.convention])
    return Student(exercise).claim(), Student(exercise, shorten=habit).claim()


def study(seeds, count=1):
    counts = Counter()
    for seed in seeds:
        exercise, codes, claim = planted(seed, count)
        verdict = verdict_on(exercise, claim)
        is_named = set(codes) <= set(verdict["slips"])
        counts["named"] += is_named
        counts["called wrong"] += not is_right(verdict)
        counts["explanations"] += len(verdict["explanations"])
        if not is_named:
            print(
                "missed",
                seed,
                exercise.convention,
                codes,
                claim,
                "|",
                Student(exercise).claim(),
                verdict["slips"],
            )
        exact, rounded = right_claims(exercise, seed)
        counts["right claims that differ from the exact one"] += exact != rounded
        for right in dict.fromkeys([exact, rounded]):
            if not is_right(verdict_on(exercise, right)):
                counts["right claims called wrong"] += 1
                print("called wrong", seed, exercise.convention, right, "|", exact)
    return counts


if __name__ == "__main__":
    total, slips, first = (int(number) for number in [*sys.argv[1:], *["500", "1", "0"][len(sys.argv) - 1 :]])
    print(dict(study(range(first, first + total), slips)))
