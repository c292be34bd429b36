"""Euler tours of a changing forest, each held in a splay tree.

A tour has one node for each vertex and two, its arcs, for each edge. Cutting and linking
trees is splitting and joining tours, in amortised logarithmic time.
"""

from dendropy_ancestral._flat.arrays import IntList, grown, ints


class EulerTours:
    """A pool of tour nodes. Node 0 is no node: it has no size and no marks.

    A node can bear marks, the bits 1 and 2, and a marked node of a tour can be found in
    logarithmic time: bits 4 and 8 of `marks` say which marks occur in a splay subtree.
    """

    def __init__(self, capacity: int) -> None:
        self.left = ints(capacity + 1, 0)
        self.right = ints(capacity + 1, 0)
        self.up = ints(capacity + 1, 0)
        self.size = ints(capacity + 1, 0)  # vertices in the splay subtree
        self.marks = ints(capacity + 1, 0)
        self.owner = ints(capacity + 1, -1)  # a vertex, or ~edge for an arc
        self.used = 1
        self.spare = IntList()
        self.other_part = 0

    def add(self, owner: int, marks: int) -> int:
        """A new tour of one node."""
        if self.spare.size:
            node = self.spare.pop()
        else:
            node = self.used
            self.used += 1
            if node == len(self.left):
                self._grow()
        self.left[node] = self.right[node] = self.up[node] = 0
        self.owner[node] = owner
        self.size[node] = owner >= 0
        self.marks[node] = marks | marks << 2
        return node

    def _grow(self) -> None:
        capacity = len(self.left) * 3 // 2 + 16
        self.left = grown(self.left, capacity, 0)
        self.right = grown(self.right, capacity, 0)
        self.up = grown(self.up, capacity, 0)
        self.size = grown(self.size, capacity, 0)
        self.marks = grown(self.marks, capacity, 0)
        self.owner = grown(self.owner, capacity, -1)

    def balance(self, first: int, stop: int) -> int:
        """Make one tour of consecutive new nodes. The recursion is logarithmically deep."""
        if first == stop:
            return 0
        middle = (first + stop) >> 1
        self._adopt(middle, self.balance(first, middle), self.balance(middle + 1, stop))
        return middle

    def _adopt(self, node: int, left: int, right: int) -> None:
        self.left[node] = left
        self.right[node] = right
        self.up[left] = self.up[right] = node
        self._refresh(node)

    def _refresh(self, node: int) -> None:
        left, right = self.left[node], self.right[node]
        own = self.marks[node] & 3
        self.size[node] = self.size[left] + self.size[right] + (self.owner[node] >= 0)
        self.marks[node] = own | own << 2 | ((self.marks[left] | self.marks[right]) & 12)

    def _rotate(self, node: int) -> None:
        """Lift a node above its parent. Its own summary is left for the caller to refresh."""
        parent = self.up[node]
        above = self.up[parent]
        if self.left[parent] == node:
            middle = self.right[node]
            self.left[parent] = middle
            self.right[node] = parent
        else:
            middle = self.left[node]
            self.right[parent] = middle
            self.left[node] = parent
        self.up[middle] = parent
        self.up[parent] = node
        self.up[node] = above
        if above:
            if self.left[above] == parent:
                self.left[above] = node
            else:
                self.right[above] = node
        self._refresh(parent)

    def splay(self, node: int) -> None:
        """Make a node the root of its splay tree."""
        while self.up[node]:
            parent = self.up[node]
            above = self.up[parent]
            if above:
                straight = (self.left[above] == parent) == (self.left[parent] == node)
                self._rotate(parent if straight else node)
            self._rotate(node)
        self._refresh(node)

    def holds(self, root: int, node: int) -> bool:
        """Whether `node` is in the tour of `root`, which stays its root."""
        top, steps = node, 0
        while self.up[top]:
            top = self.up[top]
            steps += 1
        if steps > 48:  # a short walk needs no splay to pay for it
            self.splay(node)
            self.splay(root)
        return top == root

    def _join(self, first: int, second: int) -> int:
        """Join two tours, given by their roots; return the root."""
        if first == 0 or second == 0:
            return first or second
        while self.right[first]:
            first = self.right[first]
        self.splay(first)
        self._adopt(first, self.left[first], second)
        return first

    def cut(self, arc: int, twin: int) -> int:
        """Remove an edge's arcs. Return one part's root; the other's is `other_part`."""
        self.splay(arc)
        before, after = self.left[arc], self.right[arc]
        self.up[before] = self.up[after] = 0
        self.splay(twin)
        twin_first = before != 0 and (before == twin or self.up[before] != 0)
        left, right = self.left[twin], self.right[twin]
        self.up[left] = self.up[right] = 0
        self.other_part = self._join(left, after) if twin_first else self._join(before, right)
        self.spare.push(arc)
        self.spare.push(twin)
        return right if twin_first else left

    def link(self, one: int, other: int, arc: int, twin: int) -> None:
        """Join the tours of two vertex nodes by an edge with two new arcs."""
        self._adopt(twin, self._start_at(other), 0)
        self._adopt(arc, self._start_at(one), twin)

    def _start_at(self, node: int) -> int:
        self.splay(node)
        before = self.left[node]
        self.up[before] = 0
        self._adopt(node, 0, self.right[node])
        return self._join(node, before)

    def set_mark(self, node: int, mark: int, present: bool) -> None:
        self.splay(node)
        self.marks[node] = self.marks[node] | mark if present else self.marks[node] & ~mark
        self._refresh(node)

    def first_marked(self, top: int, mark: int) -> int:
        """The first node with a mark in a splay subtree, made the root; or 0."""
        below = mark << 2
        if not self.marks[top] & below:
            return 0
        while True:
            if self.marks[self.left[top]] & below:
                top = self.left[top]
            elif self.marks[top] & mark:
                self.splay(top)
                return top
            else:
                top = self.right[top]

    def list_vertex_nodes(self, node: int, found: IntList) -> None:
        """Replace the content of `found` with the nodes of a tour that stand for vertices."""
        self.splay(node)
        if len(found.items) < 3 * self.size[node]:
            found.items = ints(3 * self.size[node], 0)
        # The list is also the queue. To write first and count after saves hard-to-guess jumps.
        found.items[0] = node
        visited, queued, kept = 0, 1, 0
        while visited < queued:
            node = found.items[visited]
            visited += 1
            found.items[kept] = node
            kept += self.owner[node] >= 0
            found.items[queued] = self.left[node]
            queued += self.left[node] != 0
            found.items[queued] = self.right[node]
            queued += self.right[node] != 0
        found.size = kept
