"""The network in each step, and the chance c_ji that a case j infects its neighbour i.

c_ji = β_i r_ji                 with r_ji from η, by Eqs. 11 to 13
c_ji = 1 − (1 − β_i)^w_ji       with eta="weights": each unit of weight is a contact
"""

import math
import warnings
from typing import Any

import numpy as np

from epilib._validate import Default
from epilib.networks.network import Network, as_network
from epilib.rule import log_escape

EVERY_NEIGHBOUR = Default(math.inf)


class Edges:
    """`matrix[j, i]` is r_ji, or w_ji, in the order of the nodes at t = 0."""

    def __init__(self, network: Any, eta: Any) -> None:
        self._counted = isinstance(eta, str)
        if self._counted and eta != "weights":
            raise ValueError(f'eta must be a number in [1, inf], or "weights", got {eta!r}')
        days = network
        while isinstance(days, list | tuple) and days:  # such as all that load_office returns
            if isinstance(days := days[0], Network):
                raise ValueError(
                    "a network that changes is a function of the step. With a list of networks in "
                    "days, pass lambda t: days[t % len(days)]"
                )
        self._network, self._eta, self._t = network, eta, 0
        first = self._asked(0) if callable(network) else as_network(network)
        if first.weighted and isinstance(eta, Default):
            warnings.warn(
                'the weights have no effect. Pass eta="weights" if they count contacts or seconds, '
                "or eta=math.inf to ignore them without this warning",
                stacklevel=3,
            )
        self.nodes = first.nodes
        self._use(first)

    def move_to(self, t: int) -> None:
        if t == self._t or not callable(self._network):
            return
        self._t, net = t, self._asked(t)
        if net.nodes != self.nodes:
            if odd := set(net.nodes) ^ set(self.nodes):
                node = next(node for node in (*self.nodes, *net.nodes) if node in odd)
                raise ValueError(
                    f"the network at step {t} {'lacks' if node in self.nodes else 'has gained'} "
                    f"{node!r}: keep every node at every step, if need be with no edges"
                )
            net = Network(net, nodes=self.nodes)
        self._use(net)

    def transmission(self, beta: Any, entry: Any) -> Any:
        """c_ji. It never falls as β or the matrix's entry rises."""
        return -np.expm1(entry * log_escape(beta)) if self._counted else beta * entry

    def _use(self, net: Network) -> None:
        self.matrix = net.adjacency if self._counted else net.contact_matrix(self._eta)
        self.largest = self.matrix.data.max(initial=0)

    def _asked(self, t: int) -> Network:
        given = self._network(t)
        try:
            return as_network(given)
        except (TypeError, ValueError) as error:
            raise ValueError(f"the network at step {t} cannot be used: {error}") from None
