using System.Security.Cryptography;
using System.Text.Json;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Grains.Market;

/// <summary>
/// Gets the bids of users' programs, and stores them before they count. A program need not answer the same twice, so a
/// round that is played again after an interruption takes the stored bids.
/// </summary>
/// <param name="key">That of the coordinator.</param>
/// <param name="slotNamed">A stored value of the coordinator.</param>
internal sealed class AgentAnswers(RunContext run, string key, Func<string, StateEntry<StoredBids>> slotNamed)
{
    /// <summary>
    /// Slots are used in turn, so that stored state does not grow with the days. Only the rounds of the last few
    /// seconds are ever played again, and those are fewer.
    /// </summary>
    private const int RoundsKept = 4_096;

    /// <summary>The round counts those of all days.</summary>
    public async Task<AgentBids[]> Get(int round, IReadOnlyList<AgentQuestion> questions)
    {
        var asked = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(questions, Json.Compact)));
        var slot = slotNamed($"agent-bids-{round % RoundsKept}");
        if (await slot.Read() is { } stored && stored.Asked == asked)
        {
            return stored.Bids;
        }

        var call = new AgentCall($"{key}/{round}/{asked}", run.Attempt, questions);
        var reply = await run.Ask(() => run.OfRun<IAgentDeskGrain>().Put(call));
        if (reply.Failure is { } failure)
        {
            throw new RunFailedException(failure);
        }

        await slot.Write(new StoredBids(asked, reply.Bids));
        return reply.Bids;
    }
}

/// <summary>The programs' bids in one round, with a hash of the questions.</summary>
internal sealed record StoredBids(string Asked, AgentBids[] Bids);
