import sys
from pathlib import Path

# The tests are imported by path, which does not make `simulated` beside them importable.
sys.path.insert(0, str(Path(__file__).parent))
