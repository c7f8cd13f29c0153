"""Lets `python -m protokoll` run the command line."""

from protokoll.cli import main

if __name__ == "__main__":
    main()
