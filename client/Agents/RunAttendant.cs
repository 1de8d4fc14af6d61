using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Client.Agents;

/// <summary>Fetches one run's questions from its desk, and has this machine's programs answer them.</summary>
internal sealed class RunAttendant(IAgentDeskGrain desk, AgentCommands commands, Caller caller)
{
    private readonly Dictionary<string, AgentProgram> _programs = [];

    /// <summary>Goes on until the caller is cancelled. Each program starts with its first question.</summary>
    public async Task Attend(int attempt)
    {
        var visit = new DeskVisit(Guid.NewGuid(), attempt, Reply: null);
        try
        {
            while (true)
            {
                // The last reply goes along with every visit, so a call that is made again never reaches a program.
                var call = await caller.Ask(() => desk.Visit(visit));
                if (call.Attempt > visit.Attempt)
                {
                    await StopPrograms();
                }

                if (call.Ticket != visit.Reply?.Ticket)
                {
                    visit = visit with { Attempt = call.Attempt, Reply = await Answer(call) };
                }
            }
        }
        finally
        {
            await StopPrograms();
        }
    }

    private async Task<AgentReply> Answer(AgentCall call)
    {
        try
        {
            return new AgentReply(call.Ticket, await Task.WhenAll(call.Questions.Select(Ask)));
        }
        catch (AgentFailedException failure)
        {
            return new AgentReply(call.Ticket, [], failure.Message);
        }
    }

    private Task<AgentBids> Ask(AgentQuestion question)
    {
        if (!_programs.TryGetValue(question.Company, out var program))
        {
            var command = commands.ByCompany.GetValueOrDefault(question.Company)
                ?? throw new AgentFailedException($"no --agent was given for {question.Company}");
            program = _programs[question.Company] = new AgentProgram(command, commands.Timeout);
        }

        return program.Ask(question, caller.Cancellation);
    }

    private async Task StopPrograms()
    {
        await Task.WhenAll(_programs.Values.Select(program => program.DisposeAsync().AsTask()));
        _programs.Clear();
    }
}
