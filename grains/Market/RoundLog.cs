using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Grains.Market;

/// <summary>Tells a round by the scenario's ids, for the result and for whoever watches.</summary>
internal sealed class RoundLog(MarketBrief brief)
{
    public const int Nobody = -1;

    private const string Section = "market";

    public int[] Holders(IEnumerable<IEnumerable<int>> nodesOfEach)
    {
        int[] holders = [.. brief.Nodes.Select(_ => Nobody)];
        foreach (var (company, nodes) in nodesOfEach.Index())
        {
            nodes.ToList().ForEach(node => holders[node] = company);
        }

        return holders;
    }

    public string[] Names(IEnumerable<int> nodes) => [.. nodes.Select(node => brief.Nodes[node])];

    public MarketRound Round(int round, RoundKind kind, int[] before, int[] after, MarketFigures figures)
    {
        int[] moved = [.. Enumerable.Range(0, after.Length).Where(node => before[node] != after[node])];
        return new MarketRound
        {
            Round = round,
            Kind = kind,
            TotalProfit = figures.Profits.Sum(),
            Price = figures.Price,
            Transfers =
            [
                .. moved
                    .Where(node => before[node] != Nobody && after[node] != Nobody)
                    .Select(node => new NodeTransfer(
                        brief.Nodes[node],
                        brief.Companies[before[node]],
                        brief.Companies[after[node]]
                    )),
            ],
            Claims =
            [
                .. moved
                    .Where(node => before[node] == Nobody)
                    .GroupBy(node => after[node])
                    .OrderBy(claim => claim.Key)
                    .Select(claim => new NodeClaim(brief.Companies[claim.Key], Names(claim))),
            ],
            Releases = Names(moved.Where(node => after[node] == Nobody)),
        };
    }

    public Progress Start() =>
        new(Section, 0, $"{brief.Companies.Length:N0} companies plan for {brief.Nodes.Length:N0} nodes")
        {
            Objective = 0,
            Standings = [.. brief.Companies.Select(company => new Standing(company, 0, 0))],
        };

    public Progress Progress(MarketRound round, MarketFigures figures)
    {
        var contest = round.Kind == RoundKind.Planner ? "" : $"{round.Contested:N0} contested, ";
        return new Progress(
            Section,
            round.Round,
            $"{Json.Name(round.Kind)}, {contest}{round.Transfers.Count:N0} transferred, "
                + $"total profit {round.TotalProfit:N2}"
        )
        {
            Objective = round.TotalProfit,
            Contested = round.Contested,
            Transfers = round.Transfers.Count,
            LargestGain = round.LargestGain ?? 0,
            Market = round,
            Standings =
            [
                .. brief.Companies.Select(
                    (id, company) =>
                        new Standing(
                            id,
                            figures.Profits[company],
                            figures.Total > 0 ? figures.Quantities[company] / figures.Total : 0
                        )
                ),
            ],
        };
    }
}
