"""The road test's process. It reads trials from its input, and answers each with messages.

It ends when either pipe closes, so it never outlives the window.
"""

import os
import pickle
import signal
import sys
import traceback
from contextlib import suppress

from engine.model import LoadbayError
from engine.road.driver import Listener, Message
from engine.road.trial import Trial


def _answer(trial: Trial, send: Listener) -> Message:
    try:
        return trial.run(frames=True, progress=send)
    except LoadbayError as error:
        return str(error)
    except Exception as error:
        traceback.print_exc()
        return f"the simulation failed ({type(error).__name__}: {error})"


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must stay out of the pipe

    def send(message: Message) -> None:
        try:
            pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
            pipe.flush()
        except OSError:
            os._exit(0)

    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            send(_answer(pickle.load(sys.stdin.buffer), send))


if __name__ == "__main__":
    main()
