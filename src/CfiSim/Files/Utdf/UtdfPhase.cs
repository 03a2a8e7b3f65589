using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>One column of [Phases], while its times are being made to fit. Times are in seconds.</summary>
internal sealed class UtdfPhase
{
    private const double LongestClearance = 30;

    private readonly UtdfSignal signal;

    private UtdfPhase(UtdfSignal signal, int number)
    {
        this.signal = signal;
        Number = number;
    }

    public int Number { get; }

    public string Name => UtdfFile.Text(Number);

    public int Barrier => Place / 100;

    public int Ring => Place / 10 % 10;

    public int Position => Place % 10;

    public double Yellow { get; private set; }

    public double AllRed { get; private set; }

    /// <summary>Green, yellow and all-red together, in tenths. When running free, at the maximum green.</summary>
    public long Split { get; set; }

    public double Green => Math.Round(Tenths.ToSeconds(Split) - Yellow - AllRed, 3);

    public bool HasPedestrianTiming => Time("Walk") > 0;

    /// <summary>The digits are the barrier, the ring and the position.</summary>
    private int Place { get; set; }

    private string Column => $"D{Number}";

    /// <summary>Null for a phase that the controller does not use.</summary>
    /// <param name="signal">Has the records.</param>
    /// <param name="number">From 1.</param>
    /// <param name="cycle">In tenths; 0 when the signal runs free.</param>
    /// <param name="traffic">Says how long a green and its clearance must be.</param>
    public static UtdfPhase? Read(UtdfSignal signal, int number, long cycle, Traffic traffic)
    {
        var phase = new UtdfPhase(signal, number);
        long? onClock = cycle > 0 && phase.Time("End") - phase.Time("Start") is { } length
            ? Cyclic.Wrap(Tenths.Of(length), cycle)
            : null;
        if (phase.Time("MaxGreen") is not > 0 && onClock is not > 0)
        {
            return null;
        }
        phase.ReadPlace();
        phase.ReadClearance(traffic);
        double atMaximum = (phase.Time("MaxGreen") ?? 0) + phase.Yellow + phase.AllRed;
        phase.Split = onClock > 0 ? onClock.Value : Tenths.Of(atMaximum);
        return phase;
    }

    /// <summary>Null for a blank.</summary>
    public double? Time(string record) =>
        signal.Phases.Number(record, Column) switch
        {
            < 0 or > Limits.MaxCycle =>
                throw signal.Phases.Error(record, Column, $"it must be from 0 to {Limits.MaxCycle} s"),
            var seconds => seconds,
        };

    public int? Code(string record) => signal.Phases.Whole(record, Column);

    /// <summary>Per hour.</summary>
    public double PedestrianCalls() => Math.Min(signal.Phases.Amount("PedCalls", Column) ?? 0, Limits.MaxPeople);

    private void ReadPlace()
    {
        if (Code("BRP") is >= 111 and <= 999 and var place)
        {
            Place = place;
            return;
        }
        int index = Number - 1;
        int barrier = index / 8 * 2 + index % 4 / 2 + 1;
        int ring = index % 8 / 4 + 1;
        Place = barrier * 100 + ring * 10 + index % 2 + 1;
        signal.Note("Phases without a BRP have their usual places in two rings.");
    }

    private void ReadClearance(Traffic traffic)
    {
        var settings = signal.File.Settings;
        if (Time("Yellow") is null || Time("AllRed") is null)
        {
            signal.Note($"Phase {Name} lacks its yellow or all-red, and has Synchro's default.");
        }
        Yellow = Math.Clamp(Time("Yellow") ?? settings.Number("yellowTime") ?? 3.5, 0, LongestClearance);
        AllRed = Math.Clamp(Time("AllRed") ?? settings.Number("allRedTime") ?? 1, 0, LongestClearance);
        if (Yellow + AllRed < traffic.GreenExtension)
        {
            AllRed = Math.Ceiling((traffic.GreenExtension - Yellow) * 10 - 1e-6) / 10;
            signal.Note($"The all-red of phase {Name} is raised to {UtdfFile.Text(AllRed)} s, so that traffic clears.");
        }
    }
}
