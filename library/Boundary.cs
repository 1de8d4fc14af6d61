using System.Globalization;
using System.Runtime.ExceptionServices;
using FreightMarket.Engine;
using FreightMarket.Input;

namespace FreightMarket;

/// <summary>
/// The passage between a user's program and our code. Our code reads and writes numbers in the invariant culture,
/// whatever the program's culture is, and its exceptions are internal.
/// </summary>
internal static class Boundary
{
    public static T Call<T>(Workers workers, Func<T> work) =>
        CallAsync(workers, () => Task.FromResult(work())).GetAwaiter().GetResult();

    /// <summary>An async method's changes to the culture and the workers do not reach its caller.</summary>
    public static async Task<T> CallAsync<T>(Workers workers, Func<Task<T>> work)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Workers.Current = workers;
        try
        {
            return await work();
        }
        catch (InputException refused)
        {
            throw new ScenarioException([.. refused.Faults.Select(fault => $"{fault}")]);
        }
        catch (RunFailedException refusal) when (refusal.IsRefusal)
        {
            throw new ScenarioException([refusal.Message]);
        }
        catch (CallbackException thrown)
        {
            ExceptionDispatchInfo.Throw(thrown.InnerException!);
            throw;
        }
        catch (Exception failure) when (failure is not ScenarioException)
        {
            // The solvers stop by a token of their own, but the caller expects to see the token that it gave.
            workers.Cancellation.ThrowIfCancellationRequested();
            throw new InvalidOperationException(failure.Message, failure);
        }
    }

    /// <summary>Wraps a user's callback so that it runs in the culture that is current now.</summary>
    public static Action<T> InCallersCulture<T>(Action<T>? callback)
    {
        var culture = CultureInfo.CurrentCulture;
        return value =>
        {
            CultureInfo.CurrentCulture = culture;
            try
            {
                callback?.Invoke(value);
            }
            catch (Exception thrown)
            {
                throw new CallbackException(thrown);
            }

            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        };
    }

    /// <summary>Carries a callback's exception through our code, so that it reaches the user unchanged.</summary>
    private sealed class CallbackException(Exception thrown) : Exception(thrown.Message, thrown);
}
