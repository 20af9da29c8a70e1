"""Runs PackingSolver on the problem on standard input. It runs in PackingSolver's own environment."""

import json
import os
import sys


def main() -> None:
    problem = json.load(sys.stdin)
    if sys.platform == "linux":
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: problem["cores"]])
    from packingsolver import box

    turn = box.Rotation
    standing_on = ((turn.YZX, turn.ZYX), (turn.XZY, turn.ZXY), (turn.XYZ, turn.YXZ))
    builder, boxes = box.InstanceBuilder(), sum(quantity for _, _, quantity in problem["cargo"])
    goal, aim = problem["goal"], box.Objective
    aims = {"vehicles": aim.BinPacking, "cost": aim.VariableSizedBinPacking}
    builder.set_objective(aims.get(goal, aim.Knapsack))
    copies = {"vehicles": boxes, "cost": -1}.get(goal, 1)  # -1: as many as it likes
    for space, cost in problem["vehicles"]:
        builder.add_bin_type(*space, cost=cost or None, copies=copies)
    for size, upright, quantity in problem["cargo"]:
        rotations = [way for k in range(3) if upright[k] for way in standing_on[k]]
        builder.add_item_type(*size, copies=quantity, rotations=rotations)
    parameters = box.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = problem["seconds"], 0
    solution = box.optimize(builder.build(), parameters).solution
    counts = solution.number_of_bins(), solution.number_of_items()
    print(json.dumps([solution.item_volume(), *counts, solution.cost()]))


if __name__ == "__main__":
    main()
