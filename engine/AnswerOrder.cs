namespace FreightMarket.Engine;

/// <summary>Keeps results repeatable by using answers in the order of asking, and not of arrival.</summary>
internal static class AnswerOrder
{
    /// <summary>Starts all the tasks at once. The first failure ends the wait, without the slowest solver.</summary>
    public static async Task<T[]> InOrder<T>(this IEnumerable<Task<T>> asked)
    {
        Task<T>[] answers = [.. asked];
        await foreach (var answer in Task.WhenEach(answers))
        {
            await answer;
        }

        return await Task.WhenAll(answers);
    }
}
