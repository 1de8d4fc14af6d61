using FreightMarket.Model.Vroom;
using FreightMarket.Solvers.Vroom;

namespace FreightMarket.UnitTests.Vroom;

public sealed class VroomRoutingTests
{
    private const string NoWindows =
        "jobs.1.time_windows=null; shipments.0.pickup.time_windows=null; "
        + "vehicles.0.time_window=null; vehicles.1.time_window=null; vehicles.0.breaks=null";

    /// <summary>The expected costs and arrivals are the answers of VROOM 1.14.0.</summary>
    [Theory]
    [InlineData("", 9680, "31860 32760 34200 35880 38340 39600 41940")]
    [InlineData("vehicles.0.speed_factor=1.35", 8733, "32312 32978 34200 35599 37965 39453 41400")]
    [InlineData("vehicles.0.start_index=null", 8750, "32760 32760 34200 35880 38340 39600 41940")]
    [InlineData("vehicles.0.end_index=null", 8430, "31860 32760 34200 35880 38340 38940 41400")]
    [InlineData("vehicles.0.end_index=2", 10190, "35280 36180 38460 40800 41400 45000 45600")]
    [InlineData("vehicles.0.max_distance=50000", 16280, "31860 32760 34200 36300 41400 | 33900 36000 38340 38940")]
    [InlineData("jobs.1.time_windows.0=[28800,29000]", 11130, "35820 36720 39000 39900 42840 47460 49260")]
    [InlineData(NoWindows + "; vehicles.0.speed_factor=1.35", 8736, "0 666 1887 3286 5252 6740")]
    public void Costs_and_times_mean_what_they_mean_to_vroom(string edits, long cost, string arrivals)
    {
        var answer = VroomExample.Solve(VroomExample.Problem(edits));

        var routes = answer.Routes.Select(route => string.Join(' ', route.Steps.Select(step => step.Arrival)));
        Assert.Equal((cost, arrivals), (answer.Summary.Cost, string.Join(" | ", routes)));
    }

    [Fact]
    public void Each_profile_has_its_own_durations_and_costs()
    {
        var problem = VroomExample.Parse(
            """
            { "vehicles": [{ "id": 1, "start_index": 2 }, { "id": 2, "profile": "bike", "start_index": 0 }],
              "jobs": [{ "id": 7, "location_index": 1, "location": [8.5, 50.1] }],
              "matrices": { "car": { "durations": [[0, 9, 9], [9, 0, 9], [9, 9, 0]] },
                            "bike": { "durations": [[0, 40], [40, 0]], "costs": [[0, 3], [5, 0]] } } }
            """
        );

        var route = Assert.Single(VroomExample.Solve(problem).Routes);

        Assert.Equal((2ul, 3, 40), (route.Vehicle, route.Cost, route.Duration));
        Assert.Equal([8.5, 50.1], route.Steps[^1].Location);
    }

    [Theory]
    [InlineData("jobs.2.delivery=[1,1]; jobs.2.skills=[9]", "no-class-allowed")]
    [InlineData("jobs.2.delivery=[1,1]; jobs.2.time_windows=[[0,100]]", "window-out-of-reach")]
    [InlineData("jobs.2.delivery=[1,1]; jobs.2.pickup=[7,1]", "too-large")]
    public void An_unassigned_job_has_its_cause(string edits, string cause)
    {
        var task = Assert.Single(VroomExample.Solve(VroomExample.Problem(edits)).Unassigned);

        Assert.Equal((VroomStepType.Job, 3ul, cause), (task.Type, task.Id, Model.Json.Name(task.Cause)));
    }

    [Fact]
    public void Vehicles_that_are_alike_are_one_type_and_keep_their_ids()
    {
        var problem = VroomExample.Parse(
            """
            { "matrix": [[0, 5], [5, 0]],
              "vehicles": [{ "id": 8, "start_index": 0, "capacity": [2] },
                           { "id": 6, "start_index": 0, "capacity": [1] },
                           { "id": 4, "start_index": 0, "capacity": [2], "skills": [3], "description": "new" }],
              "jobs": [{ "id": 1, "location_index": 1, "delivery": [2] },
                       { "id": 2, "location_index": 1, "delivery": [2] }] }
            """
        );

        Assert.Equal([2, 1], new VroomRouting(problem).Problem.Types.Select(type => type.Count));
        Assert.Equal([4ul, 8ul], VroomExample.Solve(problem).Routes.Select(route => route.Vehicle));
    }
}
