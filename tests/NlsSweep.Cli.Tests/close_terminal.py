"""Usage: close_terminal.py TEXT LINE PROGRAM...

Types LINE into an interactive shell on a new terminal, with PROGRAM... as "$@", and closes the terminal once TEXT has appeared on it.
It then says "closed", waits for every process that the shell has left, and prints their exit codes. SIGTERM is passed on to them.
"""
import ctypes
import os
import pty
import signal
import sys
import termios

PR_SET_CHILD_SUBREAPER = 36


def terminate_children(*_):
    with open(f"/proc/self/task/{os.getpid()}/children") as children:
        for child in children.read().split():
            os.kill(int(child), signal.SIGTERM)


text, line, *program = sys.argv[1:]
ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
shell, terminal = pty.fork()
if shell == 0:
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execvpe("bash", ["bash", "--norc", "-is", *program], {**os.environ, "TERM": "xterm", "HISTFILE": "", "LC_ALL": "C.UTF-8"})

signal.signal(signal.SIGTERM, terminate_children)
termios.tcsetwinsize(terminal, (24, 120))
os.write(terminal, f"{line}\n".encode())
shown = b""
while text.encode() not in shown:
    shown += os.read(terminal, 4096)

os.close(terminal)
os.waitpid(shell, 0)
print("closed", file=sys.stderr, flush=True)
try:
    while True:
        print(os.waitstatus_to_exitcode(os.wait()[1]))
except ChildProcessError:
    pass
