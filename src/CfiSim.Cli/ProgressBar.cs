using System.Diagnostics;

namespace CfiSim.Cli;

/// <summary>
/// A bar with the time remaining. In a log it is a plain line now and then, and short work shows nothing.
/// </summary>
internal sealed class ProgressBar(Terminal terminal, string title) : IProgress<double>, IDisposable
{
    private const int Cells = 24;

    /// <summary>An estimate from a tiny share of the work could be more than a TimeSpan holds.</summary>
    private const double MostSecondsLeft = 1e7;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private (double Share, double Seconds)? first;
    private double nextShown = terminal.Watched ? 1 : 5;
    private int width;

    public void Report(double value)
    {
        lock (gate)
        {
            // The pace is taken from the first report on, since resumed work does not start at nothing.
            double now = clock.Elapsed.TotalSeconds;
            first ??= (value, now);
            if (now < nextShown || value <= first.Value.Share)
            {
                return;
            }

            double secondsSinceFirst = now - first.Value.Seconds;
            double secondsLeft = secondsSinceFirst * (1 - value) / (value - first.Value.Share);
            var left = TimeSpan.FromSeconds(Math.Min(MostSecondsLeft, Math.Ceiling(secondsLeft)));
            string status = $"{(int)(value * 100)}%, {(int)left.TotalMinutes}:{left.Seconds:00} left";

            // A log gets lines ever less often, down to one a minute.
            nextShown = now + (terminal.Watched ? 0.2 : Math.Clamp(now, 5, 60));
            if (terminal.Watched)
            {
                string filled = new('#', (int)(Math.Min(1, value) * Cells));
                string line = $"{title} [{filled,-Cells}] {status}";
                terminal.Error.Write("\r" + line.PadRight(width));
                width = Math.Max(width, line.Length);
            }
            else
            {
                terminal.Tell($"{title}: {status}");
            }
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            terminal.Error.Write($"\r{new string(' ', width)}\r");
        }
    }
}
