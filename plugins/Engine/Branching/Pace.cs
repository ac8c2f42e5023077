namespace Workbench.Engine;

/// <summary>
/// How far each guess lies above the last. Work grows about exponentially with the guess, so short strides repeat much of it, and
/// a long one may overshoot the optimum at great cost. It aims for passes that each take a few times the work of the last.
/// </summary>
internal sealed class Pace
{
    private const double FirstStride = 0.15;
    private const double WorkGrowth = 3;
    private const double MostShortening = 0.7;
    private const double MostLengthening = 1.5;

    // With no more than this many strides to go, the next guess goes all the way.
    private const double LastStrides = 1.5;

    // A pass with less work than these says little about the next.
    private const double SlightWorkPerEdge = 200;
    private const long SlightWork = 2_000_000;

    private double stride;

    public long LastWork { get; private set; }

    /// <summary>Starts on a new range of guesses, keeping a stride that real searches have taught it.</summary>
    public void Begin(long range) => stride = LastWork > SlightWork ? stride : Math.Max(1, FirstStride * range);

    public long NextGuess(long bound, long most) => LastStrides * stride > most - bound ? most : bound + (long)stride - 1;

    public void Record(long work, int edges)
    {
        var growth = (work + (SlightWorkPerEdge * edges)) / (LastWork + (SlightWorkPerEdge * edges));
        var change = growth > 1 ? Math.Log(WorkGrowth) / Math.Log(growth) : MostLengthening;
        (stride, LastWork) = (Math.Max(1, stride * Math.Clamp(change, MostShortening, MostLengthening)), work);
    }
}
