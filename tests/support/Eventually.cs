using System.Diagnostics;

namespace FreightMarket.TestSupport;

/// <summary>Waits for a condition. The deadline only keeps a broken test from hanging; it measures nothing.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(3);

    public static Task True(Func<bool> condition, string what) => True(() => Task.FromResult(condition()), what);

    public static async Task True(Func<Task<bool>> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed >= Deadline)
            {
                throw new TimeoutException($"gave up waiting until {what}");
            }

            await Task.Delay(25);
        }
    }
}
