"""Compares and copies whole rows at once.

Keeping the spaces maximal is mostly comparing six coordinates, which one vector instruction does.
LLVM does not find that form by itself. A row that is compared must have at least `LANES` columns.
Copying as plain memory also compiles much sooner than a loop does.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

LANES = 8
LOWS, HIGHS = 0b000111, 0b111000  # the bits of the columns X0 to Z0, and X1 to Z1

_NUMBER = ir.IntType(32)
_VECTOR = ir.VectorType(_NUMBER, LANES)
_TABLE = types.Array(types.int32, 2, "C")


def _address(context: Any, builder: Any, table: Any, row: Any) -> Any:
    array, checked = context.make_array(_TABLE)(context, builder, table), context.enable_boundscheck
    return cgutils.get_item_pointer(
        context, builder, _TABLE, array, [row, row.type(0)], boundscheck=checked
    )


def _load(context: Any, builder: Any, table: Any, row: Any) -> Any:
    first = _address(context, builder, table, row)
    return builder.load(builder.bitcast(first, _VECTOR.as_pointer()), align=4)


def _bits(builder: Any, relation: str, one: Any, other: Any) -> Any:
    flags = builder.bitcast(builder.icmp_signed(relation, one, other), ir.IntType(LANES))
    return builder.zext(flags, ir.IntType(64))


def _at_most(_: Any, one: Any, a: Any, other: Any, b: Any) -> Any:
    """Has bit k set where `one[a, k] <= other[b, k]`."""

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        left, right = (_load(context, builder, *arguments[k : k + 2]) for k in (0, 2))
        return _bits(builder, "<=", left, right)

    return types.int64(_TABLE, types.intp, _TABLE, types.intp), generate


def _touches(_: Any, table: Any, row: Any, corners: Any) -> Any:
    """Whether a row shares a point with the cuboid of six `corners`."""

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        own, opposite = _load(context, builder, *arguments[:2]), _VECTOR(None)
        for lane in range(6):
            corner = builder.trunc(builder.extract_value(arguments[2], (lane + 3) % 6), _NUMBER)
            opposite = builder.insert_element(opposite, corner, _NUMBER(lane))
        beyond, before = (_bits(builder, relation, own, opposite) for relation in "><")
        apart = builder.or_(
            builder.and_(beyond, beyond.type(LOWS)), builder.and_(before, before.type(HIGHS))
        )
        return builder.icmp_signed("==", apart, apart.type(0))

    return types.boolean(_TABLE, types.intp, types.UniTuple(types.int64, 6)), generate


def _copy_row(_: Any, source: Any, row: Any, target: Any, slot: Any, columns: Any) -> Any:
    """`target[slot, :columns] = source[row, :columns]`"""

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        start, goal = (_address(context, builder, *arguments[k : k + 2]) for k in (0, 2))
        cgutils.raw_memmove(builder, goal, start, arguments[4], _NUMBER.width // 8)
        return context.get_dummy_value()

    return types.none(_TABLE, types.intp, _TABLE, types.intp, types.intp), generate


def _copy_first(_: Any, source: Any, target: Any, count: Any) -> Any:
    """`target[:count] = source[:count]`, for contiguous arrays of one type with equally long rows."""

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        start, goal = (context.make_array(source)(context, builder, own) for own in arguments[:2])
        shapes = [cgutils.unpack_tuple(builder, array.shape) for array in (start, goal)]
        count = rows = arguments[2]
        for length in shapes[0][1:]:
            count = builder.mul(count, length)
        for shape in shapes if context.enable_boundscheck else ():
            cgutils.do_boundscheck(context, builder, rows, builder.add(shape[0], rows.type(1)))
        cgutils.raw_memmove(builder, goal.data, start.data, count, start.itemsize)
        return context.get_dummy_value()

    if source == target and source.layout == "C":
        return types.none(source, target, types.intp), generate
    return None


at_most: Any = intrinsic(_at_most)
touches: Any = intrinsic(_touches)
copy_row: Any = intrinsic(_copy_row)
copy_first: Any = intrinsic(_copy_first)
