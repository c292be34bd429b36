"""The fit of ages to their estimates, by trying every choice of ages."""

from itertools import product
from math import inf, log


def cost(ages, estimates, medians):
    """Each estimate costs its weighted log distance. A node's median counts as one more."""
    total = 0
    for node, given in estimates.items():
        mean_weight = sum(weight for _, weight in given) / len(given)
        terms = [*given, (medians[node], mean_weight)]
        share = len(given) / len(terms)
        total += share * sum(weight * abs(log(ages[node] / age)) for age, weight in terms)
        agreeing = sorted(age for age, weight in given if weight >= 0.5)
        if len(agreeing) >= 3:
            low, *_, high = agreeing[1:-1] if len(agreeing) > 3 else agreeing
            total += 1e6 * max(log(low / ages[node]), log(ages[node] / high), 0)
    return total


def is_allowed(ages, parent, bounds):
    in_order = all(ages[node] <= ages[parent[node]] for node in range(1, len(parent)))
    return in_order and all(low <= ages[node] <= high for node, (low, high) in bounds.items())


def least_cost(parent, estimates, medians, bounds):
    """Some best fit has only ages at which a cost bends or a bound lies."""
    values = {age for given in estimates.values() for age, _ in given} | set(medians.values())
    values |= {end for ends in bounds.values() for end in ends if 0 < end < inf}
    choices = product(values, repeat=len(parent))
    return min(cost(x, estimates, medians) for x in choices if is_allowed(x, parent, bounds))
