using System.Security.Cryptography;
using System.Text.Json;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Grains.Market;

/// <summary>
/// Gets the bids of users' programs, and stores them before they count. A program need not answer the same twice, so a
/// round that is played again after an interruption takes the stored bids.
/// </summary>
internal static class AgentAnswers
{
    /// <summary>
    /// State entries are reused in turn, so that stored state does not grow with the days. Only the rounds of the last
    /// few seconds are ever played again, and there are fewer such rounds than this.
    /// </summary>
    private const int RoundsKept = 4_096;

    /// <summary>Rounds are numbered across all days, not from 1 each day.</summary>
    public static async Task<AgentBids[]> Get(
        RunContext run,
        string scope,
        int round,
        IReadOnlyList<AgentQuestion> questions
    )
    {
        var asked = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(questions, Json.Compact)));
        var entry = run.Entry<StoredBids>($"agent-bids-{round % RoundsKept}");
        if (await entry.Read() is { } stored && stored.Asked == asked)
        {
            return stored.Bids;
        }

        var call = new AgentCall($"{scope}/{round}/{asked}", run.Attempt, questions);
        var reply = await run.Ask(() => run.OfRun<IAgentDeskGrain>().Put(call));
        if (reply.Failure is { } failure)
        {
            throw new RunFailedException(failure);
        }

        await entry.Write(new StoredBids(asked, reply.Bids));
        return reply.Bids;
    }
}

/// <summary>The programs' bids in one round, with a hash of the questions.</summary>
internal sealed record StoredBids(string Asked, AgentBids[] Bids);
