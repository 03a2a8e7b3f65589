using System.Text;
using CfiSim.Files;

namespace CfiSim.Cli;

/// <summary>A standard stream whose failed writes, as on a full disk, go to a handler as a sentence.</summary>
internal sealed class GuardedWriter(TextWriter inner, string name, Action<string> onFailure) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Guard(() => inner.Write(value));

    public override void Write(char[] buffer, int index, int count) => Guard(() => inner.Write(buffer, index, count));

    public override void Write(string? value) => Guard(() => inner.Write(value));

    public override void WriteLine(string? value) => Guard(() => inner.WriteLine(value));

    public override void Flush() => Guard(inner.Flush);

    private void Guard(Action write)
    {
        var guard = new OutputFiles();
        if (!guard.TryWrite(name, _ => write()))
        {
            onFailure(guard.Failures[0]);
        }
    }
}
