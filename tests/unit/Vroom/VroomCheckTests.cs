using FreightMarket.Checking.Vroom;
using FreightMarket.Model.Vroom;

namespace FreightMarket.UnitTests.Vroom;

/// <summary>The example's route is the start, jobs 1 and 2, the pickup, the delivery, a break and the end.</summary>
public sealed class VroomCheckTests
{
    private static readonly VroomSolution Answer = VroomExample.Solve(VroomExample.Problem());

    [Theory]
    [InlineData("vehicles.0.capacity=[6,749]", "capacity")]
    [InlineData("vehicles.0.skills=[2]", "skills")]
    [InlineData("shipments.0.skills=[1,2]", "skills")]
    [InlineData("jobs.1.time_windows.0=[32400,34199]", "window")]
    [InlineData("shipments.0.pickup.time_windows=[[36001,39000]]", "window")]
    [InlineData("vehicles.0.time_window=[31861,50400]", "shift")]
    [InlineData("vehicles.0.time_window=[28800,41939]", "shift")]
    [InlineData("vehicles.0.breaks.0.time_windows=[[39601,43200]]", "breaks")]
    [InlineData("vehicles.0.breaks=[]", "breaks")]
    [InlineData("vehicles.0.max_distance=67999", "distance")]
    [InlineData("vehicles.0.costs.fixed=4001", "cost")]
    [InlineData("matrices.car.durations.4.0=1201", "arrival")]
    public void The_answer_breaks_one_rule_of_a_stricter_problem(string edits, string rule) =>
        Assert.Equal([rule], BrokenRules(VroomExample.Problem(edits), Answer));

    [Theory]
    [InlineData("routes.0.vehicle=9", "vehicles")]
    [InlineData("routes.0.steps.0.type='break'", "steps")]
    [InlineData("routes.0.steps.1.id=9", "ids")]
    [InlineData("routes.0.steps.1.id=2", "once")]
    [InlineData("unassigned=[]", "once")]
    [InlineData("routes.0.steps.3.type='delivery'; routes.0.steps.4.type='pickup'", "order")]
    [InlineData(
        "routes.0.steps.4.type='job'; routes.0.steps.4.id=3; unassigned.0.type='delivery'; unassigned.0.id=1",
        "pairing"
    )]
    [InlineData("routes.0.steps.1.location_index=2", "place")]
    [InlineData("routes.0.steps.1.arrival=32700; routes.0.steps.1.waiting_time=60", "arrival")]
    [InlineData("routes.0.steps.5.service=1700", "figure")]
    [InlineData("routes.0.steps.1.load=[2,299]", "figure")]
    [InlineData("routes.0.steps.1.distance=1", "figure")]
    [InlineData("routes.0.cost=1; summary.cost=1", "cost")]
    [InlineData("summary.cost=1", "summary")]
    public void A_forged_answer_breaks_its_rule(string edits, string rule) =>
        Assert.Contains(
            rule,
            BrokenRules(VroomExample.Problem(), VroomSolution.FromJson(Forgery.Edited(Answer.ToJson(), edits)))
        );

    [Fact]
    public void A_route_may_not_leave_out_its_break()
    {
        var route = Answer.Routes[0];
        var forged = route with { Steps = [.. route.Steps.Where(step => step.Type != VroomStepType.Break)] };

        Assert.Equal(["breaks"], BrokenRules(VroomExample.Problem(), Answer with { Routes = [forged] }));
    }

    [Fact]
    public void A_dropped_part_of_a_second_does_not_hide_a_missed_window()
    {
        const string Json = """
            { "matrix": [[0, 21], [21, 0]], "vehicles": [{ "id": 1, "start_index": 0, "speed_factor": 2 }],
              "jobs": [{ "id": 1, "location_index": 1, "time_windows": [[0, 11]] }] }
            """;
        var answer = VroomExample.Solve(VroomExample.Parse(Json));

        Assert.Equal(10, answer.Routes[0].Steps[1].Arrival);
        Assert.Equal(["window"], BrokenRules(VroomExample.Parse(Json.Replace("11]", "10]")), answer));
    }

    private static string[] BrokenRules(VroomProblem problem, VroomSolution solution) =>
        [.. VroomCheck.Check(problem, solution).Violations.Select(broken => broken.Rule).Distinct()];
}
