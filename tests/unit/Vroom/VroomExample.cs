using FreightMarket.Checking.Vroom;
using FreightMarket.Input;
using FreightMarket.Input.Vroom;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Vroom;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Vroom;

namespace FreightMarket.UnitTests.Vroom;

/// <summary>The manual's example of VROOM's JSON, with edits in the notation of <see cref="Forgery"/>.</summary>
internal static class VroomExample
{
    private static readonly string Text = File.ReadAllText(Repository.File("examples/vroom.json"));

    public static VroomProblem Problem(string edits = "") => Parse(Forgery.Edited(Text, edits));

    public static VroomProblem Parse(string json) => VroomReader.Parse(json, "in", new Faults("in"));

    /// <summary>An answer that has passed the check.</summary>
    public static VroomSolution Solve(VroomProblem problem)
    {
        var solution = new VroomRouting(problem).Solve(
            RetailMethod.Search,
            StopRule.AfterWork(500),
            seed: 1,
            threads: 1
        );
        Assert.Empty(VroomCheck.Check(problem, solution).Violations);
        return solution;
    }
}
