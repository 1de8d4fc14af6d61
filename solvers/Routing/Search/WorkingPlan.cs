namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// The plan that a search changes in place. Its routes may be overloaded or late, at the current penalties.
/// </summary>
internal abstract class WorkingPlan
{
    public Penalties Penalties { get; set; } = Penalties.Forbidding;

    public abstract double Cost { get; }

    /// <summary>The cost with the penalties.</summary>
    public abstract double PricedCost { get; }

    public abstract bool IsOverloaded { get; }

    public abstract bool IsLate { get; }

    /// <summary>How much of the present cost may go again when the removed jobs come back.</summary>
    public abstract double Recoverable { get; }

    public abstract bool IsServed(int stop);

    /// <summary>Takes up new penalties, and fits the size of a ruin to the routes.</summary>
    public abstract void Calibrate();

    /// <summary>
    /// Removes jobs near a stop, lists them in the array, and returns their number. It returns -1 if what is left
    /// breaks a rule that may not be broken.
    /// </summary>
    public abstract int Ruin(int seed, int[] removed);

    /// <summary>Inserts a job where it adds the least, if that is under the bound and within the rules.</summary>
    /// <param name="blinks">Whether to pass over the best place.</param>
    public abstract bool TryInsert(int job, double bound, bool blinks);

    /// <summary>Gives a job a new route, if a vehicle is idle and can serve it.</summary>
    public abstract bool TryOpen(int job);

    /// <summary>
    /// Ends a rebuilding, and makes the cost exact. Jobs that keep a route from being driven are taken out and added to
    /// the list. It returns false if the new plan must not be kept.
    /// </summary>
    public abstract bool Settle(List<int> dropped);

    public abstract void Save();

    /// <summary>Goes back to the saved plan.</summary>
    public abstract void Restore();

    /// <summary>Makes a place to which the plan can be copied quickly.</summary>
    public abstract IPlanCopy NewCopy();
}

/// <summary>A copy of a working plan's routes.</summary>
internal interface IPlanCopy
{
    /// <summary>Copies the working plan as it now is.</summary>
    void Update();

    IEnumerable<PlannedRoute> Routes();
}
