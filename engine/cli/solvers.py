"""loadbay-cli solvers"""

from engine.cli.output import say
from engine.model import Rule
from engine.solvers.contract import Solver
from engine.solvers.registry import DEFAULT_SOLVER, SOLVERS


def _honoured(solver: Solver) -> str:
    if solver.honours == set(Rule):
        return "every rule, among them crew, heavy_below, balance and every_leg"
    names = [rule.value for rule in Rule if rule in solver.honours]
    if solver.honours_obstacles:
        names.append("obstacles")
    return ", ".join(names) or "no optional rule"


def solvers() -> None:
    """List each solver, its goals, the rules that it honours, and its parameters."""
    for solver in SOLVERS:
        say(f"{solver.name} (default)" if solver.name == DEFAULT_SOLVER else solver.name, "bold")
        say(f"  {solver.summary}")
        say(f"  Goals: {', '.join(solver.goals)}. Time limit: {solver.default_time:g} s.")
        say(f"  Honours: {_honoured(solver)}.")
        for setting in solver.settings:
            default = "automatic" if setting.default is None else str(setting.default).lower()
            allowed = " or ".join(setting.choices) or (
                "true or false"
                if setting.kind is bool
                else f"{setting.least:,} to {setting.most:,}"
            )
            say(f"  --set {setting.key}={default} ({allowed})", "cyan")
            say(f"      {setting.label}. {setting.help}")
        for variant in solver.variants:
            say(f"  --set variant={variant.key}", "cyan")
            say(f"      {variant.label}. {variant.help}")
        say("")
