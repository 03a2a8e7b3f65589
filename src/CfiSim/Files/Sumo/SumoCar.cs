using System.Xml.Linq;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>SUMO's default car, with the length and reaction time that give it the network's spacing and saturation flow.</summary>
internal static class SumoCar
{
    /// <summary>In seconds, measured.</summary>
    public const double StartUpLostTime = 2;

    private const double Deceleration = 4.5;
    private const double Dawdling = 0.281;

    public static XElement Type(string id, Site site, Link link, bool heavy)
    {
        double car = site.Network.Traffic.JamSpacing, spacing = heavy ? car * Traffic.HeavySpacings : car;
        double headway = (heavy ? Traffic.HeavyHeadways : 1) / link.SaturationFlow;
        double tau = Math.Max(0.5, Math.Round(headway - spacing / link.Speed - Dawdling, 2));
        return Xml.Element(
            "vType", ("id", id), ("length", spacing - car / 3), ("minGap", car / 3), ("tau", tau), ("speedDev", 0), ("guiShape", heavy ? "truck" : null));
    }

    /// <summary>The green shown less the effective green, in seconds.</summary>
    public static double GreenLost => 1.6;

    /// <summary>Long enough for a driver who is too close to stop to reach the line.</summary>
    public static int LeastYellow(Link link) => (int)Math.Ceiling(link.Speed / (2 * Deceleration));
}
