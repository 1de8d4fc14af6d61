using FreightMarket.Input;
using FreightMarket.Model.Vroom;

namespace FreightMarket.UnitTests.Vroom;

public sealed class VroomReaderTests
{
    [Theory]
    [InlineData("options={}", "in: the key 'options'")]
    [InlineData("jobs.1.priority=5", "in: jobs[1]: the key 'priority'")]
    [InlineData("jobs.0.setup=5", "in: jobs[0]: the key 'setup'")]
    [InlineData("shipments.0.priority=5", "in: shipments[0]: the key 'priority'")]
    [InlineData("shipments.0.delivery.setup=5", "in: shipments[0].delivery: the key 'setup'")]
    [InlineData("vehicles.1.max_tasks=5", "in: vehicles[1]: the key 'max_tasks'")]
    [InlineData("vehicles.1.max_travel_time=5", "in: vehicles[1]: the key 'max_travel_time'")]
    [InlineData("vehicles.1.steps=[]", "in: vehicles[1]: the key 'steps'")]
    [InlineData("vehicles.0.costs.per_task_hour=5", "in: vehicles[0].costs: the key 'per_task_hour'")]
    [InlineData("vehicles.0.breaks.0.max_load=[1,1]", "in: vehicles[0].breaks[0]: the key 'max_load'")]
    [InlineData("matrices.car.tolls=[]", "in: matrices.car: the key 'tolls'")]
    public void A_key_that_is_not_supported_is_refused_with_its_path(string edit, string start) =>
        Assert.StartsWith($"{start} is not supported", Refusal(edit));

    [Theory]
    [InlineData("jobs.0.time_window=[1,2]", "did you mean 'time_windows'?")]
    [InlineData("jobs.1.id=1", "jobs[1].id: expected an id of its own, but jobs[0] also has 1")]
    [InlineData("vehicles.1.id=1", "vehicles[1].id: expected an id of its own")]
    [InlineData("jobs.1.id=null", "jobs[1].id: is missing")]
    [InlineData("jobs.0=7", "jobs[0]: expected an object, found '7'")]
    [InlineData("jobs.0.service=1.5", "jobs[0].service: expected a whole number from 0 to 4294967295, found '1.5'")]
    [InlineData("jobs.0.service='600'", "without quotes, found '600'")]
    [InlineData("jobs.0.description=4", "jobs[0].description: expected text")]
    [InlineData("jobs.0.delivery=[3]", "jobs[0].delivery: expected 2 numbers")]
    [InlineData("jobs.0.delivery=[3,-1]", "jobs[0].delivery[1]: expected a whole number")]
    [InlineData("jobs.0.amount=[3,1]", "jobs[0].amount: expected either amount, or delivery and pickup")]
    [InlineData("jobs.0.location_index=5", "jobs[0].location_index: expected an index below 5")]
    [InlineData("jobs.0.location_index=null; jobs.0.location=[8,50]", "jobs[0].location_index: is missing")]
    [InlineData("jobs.0.location=[8]", "jobs[0].location: expected coordinates")]
    [InlineData("jobs.0.time_windows=[[9,5]]", "jobs[0].time_windows[0]: expected a window that ends at or after")]
    [InlineData("jobs.0.time_windows=[5,9]", "jobs[0].time_windows[0]: expected a window as [start, end]")]
    [InlineData("jobs.0.time_windows=[[7,12],[5,9]]", "do not overlap, found [5, 9] and [7, 12]")]
    [InlineData("jobs.0.time_windows=[]", "jobs[0].time_windows: expected at least one window")]
    [InlineData("jobs=[]; shipments=null", "expected 1 to 10,000 tasks")]
    [InlineData("shipments.0.delivery=null", "shipments[0].delivery: is missing")]
    [InlineData("vehicles=[]", "vehicles: expected 1 to 10,000 vehicles")]
    [InlineData("vehicles.0.capacity=[1,1,1,1,1]", "vehicles[0].capacity: expected at most 4 measures")]
    [InlineData("vehicles.1.start_index=null", "vehicles[1]: expected a start_index, an end_index or both")]
    [InlineData("vehicles.1.profile='bike'", "vehicles[1].profile: the profile 'bike' has no matrices")]
    [InlineData("vehicles.1.speed_factor=0", "vehicles[1].speed_factor: expected a number from 0.01 to 5")]
    [InlineData("vehicles.0.time_window=[28800,40000]", "vehicles[0].breaks[0]: expected a break that fits")]
    [InlineData("matrices.car.distances=null", "vehicles[0].costs.per_km: needs a matrix of distances")]
    [InlineData("matrices.car.distances=null; vehicles.1.max_distance=9", "max_distance: needs a matrix")]
    [InlineData("matrices.car.costs=[[0]]", "vehicles[0].costs: expected no per_hour or per_km")]
    [InlineData("matrices=null", "matrices: is missing")]
    [InlineData("matrices.car.durations=null", "matrices.car.durations: is missing")]
    [InlineData("matrices.car.durations.2=[1,2]", "matrices.car.durations[2]: expected 5 numbers")]
    [InlineData("matrices.car.durations.2.1=null", "matrices.car.durations[2][1]: is missing")]
    public void A_contradictory_row_is_named(string edits, string message) => Assert.Contains(message, Refusal(edits));

    [Fact]
    public void Older_keys_whole_decimals_and_windows_in_any_order_are_read()
    {
        var problem = VroomExample.Parse(
            """
            { "matrix": [[0, 5.0], [6, 0]],
              "vehicles": [{ "id": 18446744073709551615, "end_index": 0, "capacity": [4] }],
              "jobs": [{ "id": 1, "location_index": 1, "amount": [3], "service": 60.0,
                         "time_windows": [[7, 9], [1, 2]] }] }
            """
        );

        var (job, vehicle) = (problem.Tasks[0], problem.Vehicles[0]);
        Assert.Equal(
            (ulong.MaxValue, 5u, 3, 60),
            (vehicle.Id, vehicle.Profile.Durations[0][1], job.Delivery[0], job.Service)
        );
        Assert.Equal([new(1, 2), new VroomWindow(7, 9)], job.Windows);
    }

    private static string Refusal(string edits) =>
        Assert.Throws<InputException>(() => VroomExample.Problem(edits)).Message;
}
