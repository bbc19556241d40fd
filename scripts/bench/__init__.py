"""The parts of scripts/benchmark.py and scripts/compare.py."""
