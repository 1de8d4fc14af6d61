namespace FreightMarket.Model.Market.Bidding;

/// <summary>All that the coordinator is told: the rules, the names, and who may bid for each node.</summary>
/// <param name="Companies">The ids of the companies.</param>
/// <param name="Nodes">The ids of the nodes.</param>
/// <param name="FirmsThatKnow">For each node, the firms that know it and may reach it.</param>
internal sealed record MarketInput(
    long Seed,
    MarketRule Rule,
    MarketAuction Auction,
    double BenefitPerUnit,
    double PriceSlope,
    double SellerShare,
    double Tolerance,
    int MaxRounds,
    string[] Companies,
    FirmEntry[] Firms,
    string[] Nodes,
    int[][] FirmsThatKnow
)
{
    public required AuctionDisclosure Disclosure { get; init; }

    public MarketLots Lots { get; init; }

    public required int Days { get; init; }

    /// <summary>The day that this input is for, and who is in the market then.</summary>
    public required Roster Roster { get; init; }

    /// <summary>For each company, whether it has any vehicle.</summary>
    public required bool[] HasVehicles { get; init; }

    /// <summary>Each company's fixed cost for a day in the market. Only the standings use these costs.</summary>
    public required double[] FixedCosts { get; init; }

    /// <summary>Under a priced auction, the firms that know each node, even if they cannot reach it.</summary>
    public required int[][] AllFirmsThatKnow { get; init; }

    /// <summary>A firm bids, pays and is paid as the first of its companies that is in the market.</summary>
    public int PayerOf(int firm) =>
        Firms[firm].Companies.FirstOrDefault(company => Roster.Active[company], Firms[firm].Companies[0]);

    public string NameOf(int firm) => Companies[PayerOf(firm)];

    public FirmDay DayOf(int firm) =>
        new(Roster.Day, Array.ConvertAll(Firms[firm].Companies, company => Roster.Active[company]));

    /// <summary>The input of one day, in which a firm that is not in the market knows no node.</summary>
    public MarketInput On(Roster roster)
    {
        bool IsActive(int firm) => Firms[firm].Companies.Any(company => roster.Active[company]);
        bool CanDrive(int firm) => Firms[firm].Companies.Any(company => roster.Active[company] && HasVehicles[company]);
        return this with
        {
            Roster = roster,
            FirmsThatKnow = Array.ConvertAll(FirmsThatKnow, firms => Array.FindAll(firms, CanDrive)),
            AllFirmsThatKnow = Array.ConvertAll(AllFirmsThatKnow, firms => Array.FindAll(firms, IsActive)),
        };
    }
}

/// <summary>What the coordinator knows of a firm.</summary>
/// <param name="Companies">The positions of its companies.</param>
/// <param name="Bargains">Whether it searches in depth and bargains over bundles, as under routing improved.</param>
/// <param name="Agent">The id of the company whose program bids for the firm, if there is such a program.</param>
internal sealed record FirmEntry(int[] Companies, bool Bargains, string? Ring = null, string? Agent = null);
