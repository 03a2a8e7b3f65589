using System.Diagnostics;

namespace CfiSim.Cli;

/// <summary>
/// A bar with the time remaining. In a log it is a plain line now and then, and short work shows nothing.
/// </summary>
internal sealed class ProgressBar(Terminal terminal, string title) : IProgress<double>, IDisposable
{
    private const int Cells = 24;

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

            var left = TimeSpan.FromSeconds(
                Math.Min(1e7, Math.Ceiling((now - first.Value.Seconds) * (1 - value) / (value - first.Value.Share)))
            );
            string status = $"{(int)(value * 100)}%, {(int)left.TotalMinutes}:{left.Seconds:00} left";
            nextShown = now + (terminal.Watched ? 0.2 : Math.Clamp(now, 5, 60));
            if (terminal.Watched)
            {
                string line = $"{title} [{new string('#', (int)(Math.Min(1, value) * Cells)),-Cells}] {status}";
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
