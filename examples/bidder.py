#!/usr/bin/env python3
"""A bidder that bids a fixed share of each node's value: python3 bidder.py [SHARE]"""
import json
import sys

share = float(sys.argv[1]) if len(sys.argv) > 1 else 0.8

# One question a line, until the run ends. Standard output is for answers alone.
for line in sys.stdin:
    question = json.loads(line)

    # What became of earlier bids: day, node, won, price, and perhaps bestRivalBid.
    for outcome in question["outcomes"]:
        pass  # A bidder that learns would change its share here.

    # A node that is left out gets no bid. Where tours are the lots, an offer is for a whole
    # tour, and question["lots"] has its stops.
    bids = {offer["node"]: share * offer["value"] for offer in question["nodes"]}
    print(json.dumps({"bids": bids}), flush=True)
