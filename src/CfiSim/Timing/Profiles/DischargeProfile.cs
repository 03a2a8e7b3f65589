using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The cars that one lane can let go in each step of a cycle. A step is as near to a second as fits.</summary>
/// <param name="cycle">In seconds.</param>
internal sealed class DischargeProfile(double cycle)
{
    public float[] Cars { get; } = new float[StepsIn(cycle)];

    public static int StepsIn(double cycle) => Math.Max(1, (int)Math.Round(cycle));

    /// <param name="start">Of the effective green, in seconds on the common clock. It may lie in any cycle.</param>
    /// <param name="length">In seconds.</param>
    /// <param name="rate">In cars a second.</param>
    public void AddGreen(double start, double length, double rate)
    {
        double stepLength = cycle / Cars.Length;
        double from = Cyclic.Wrap(start, cycle) / stepLength;
        double until = from + length / stepLength;
        int place = Cyclic.Wrap((int)from, Cars.Length);
        for (int step = (int)from; step < until; step++)
        {
            double covered = double.MinNative(until, step + 1) - double.MaxNative(from, step);
            Cars[place] += (float)(covered * stepLength * rate);
            place = place + 1 == Cars.Length ? 0 : place + 1;
        }
    }

    /// <summary>Adds a profile of the same cycle that has shorter steps.</summary>
    public void Add(IReadOnlyList<double> finer)
    {
        for (int i = 0; i < finer.Count; i++)
        {
            Cars[i * Cars.Length / finer.Count] += (float)finer[i];
        }
    }

    /// <summary>Keeps the shape, with this many cars in the whole cycle.</summary>
    public void ScaleTo(double carsPerCycle)
    {
        double now = Cars.Sum();
        float factor = now > 0 ? (float)(carsPerCycle / now) : 0;
        for (int step = 0; step < Cars.Length; step++)
        {
            Cars[step] *= factor;
        }
    }
}
