namespace CfiSim.Control;

/// <summary>
/// Switches one controller's heads to suit its rings. A light stays green from one phase into another that shows it.
/// Otherwise it ends just in time for its own yellow and all-red, and never starts again before those are over.
/// A "hold" keeps a turn at red while people are on the crosswalk that it passes.
/// </summary>
internal sealed class Lights
{
    private readonly IReadOnlyList<ISignalHead> heads;
    private readonly Alarm alarm;
    private readonly Light[] ofVehicles;
    private readonly Light[] ofPeople;

    /// <summary>By head; null for those of other signals.</summary>
    private readonly Light?[] byHead;

    public Lights(ControllerSettings settings, IReadOnlyList<ISignalHead> heads, SignalLog log, Alarm alarm)
    {
        this.heads = heads;
        this.alarm = alarm;
        byHead = new Light?[heads.Count];
        Light LightOf(int head)
        {
            byHead[head] ??= new Light(head, log.SwitchesOf(head), settings.Phases.Count);
            return byHead[head]!;
        }
        foreach (var phase in settings.Phases)
        {
            foreach (var (head, clearance) in phase.Lights)
            {
                LightOf(head).ClearanceAfter[phase.Number] = clearance;
            }
        }
        ofVehicles = [.. byHead.OfType<Light>()];
        ofPeople = [.. settings.Phases.SelectMany(phase => phase.Walks).Select(walk => LightOf(walk.Head)).Distinct()];
    }

    public bool IsGreen(int head) => byHead[head]?.IsGreen == true;

    /// <summary>When the last of a phase's lights can start, as far as its own clearance and any hold go.</summary>
    public long LastStartOf(PhaseSettings phase)
    {
        long last = long.MinValue;
        foreach (var (head, _) in phase.Lights)
        {
            last = Math.Max(last, byHead[head]!.RedUntil);
        }
        return last;
    }

    /// <summary>The light ends with its phase, even if the next one shows it too.</summary>
    public void DoNotCarryOver(int head) => byHead[head]?.MustEnd = IsGreen(head);

    /// <summary>Begins a walk as soon as the turn that it holds has cleared.</summary>
    /// <param name="walk">What to show.</param>
    /// <param name="minGreen">The green that the turn has first, if it is running.</param>
    /// <param name="now">The present.</param>
    /// <returns>When the walk begins.</returns>
    public long StartWalk(WalkSettings walk, long minGreen, long now)
    {
        long start = now;
        if (walk.Holds is var (head, time) && byHead[head] is { } turn)
        {
            if (turn.IsGreen)
            {
                long greenStart = turn.Switches[^1];
                turn.HeldFrom = Math.Max(now, greenStart + minGreen);
                start = turn.HeldFrom + turn.ClearanceAfter.Max();
            }
            else
            {
                turn.HeldFrom = now;
                start = Math.Max(now, turn.ClearedAt);
            }
            turn.HeldUntil = start + time;
        }
        byHead[walk.Head]!.Walk = (start, start + walk.Walk);
        return start;
    }

    /// <summary>Tells the heads what is green at time zero. Until then, they are told nothing.</summary>
    public void ShowPresent()
    {
        foreach (var light in ofVehicles.Concat(ofPeople).Where(light => light.IsGreen))
        {
            heads[light.Head].ShowGreen();
        }
    }

    public void Update(RingState[] rings, long now)
    {
        foreach (var light in ofVehicles)
        {
            Update(light, rings, now);
        }
        foreach (var light in ofPeople)
        {
            Switch(light, light.Walk.Start <= now && now < light.Walk.End, now);
            alarm.SetFor(light.Walk.Start);
            alarm.SetFor(light.Walk.End);
        }
    }

    private void Update(Light light, RingState[] rings, long now)
    {
        // A light is "served" by a phase that is green. It is "kept" green, if it is green already, for a phase that
        // comes next or until its own yellow is due.
        bool isServed = false;
        bool isKept = false;
        long clearedAt = long.MinValue;
        foreach (var ring in rings)
        {
            isKept |= !light.MustEnd && ring.Next is { } next && light.IsShownBy(next);
            var phase = ring.Phase;
            if (phase is null || !light.IsShownBy(phase))
            {
                continue;
            }
            long clearance = light.ClearanceAfter[phase.Number];
            isServed |= !ring.IsClearing;
            clearedAt = Math.Max(clearedAt, now + clearance);
            if (ring.ClearsAt - clearance is { } yellowStart && yellowStart > now)
            {
                isKept = true;
                alarm.SetFor(yellowStart);
            }
        }

        bool isHeld = light.HeldFrom <= now && now < light.HeldUntil;
        if (light.IsGreen && (isHeld || !(isServed || isKept)))
        {
            light.ClearedAt = clearedAt;
            light.MustEnd = false;
            Switch(light, toGreen: false, now);
        }
        else if (isServed && now >= light.RedUntil)
        {
            Switch(light, toGreen: true, now);
        }
        if (isServed)
        {
            alarm.SetFor(light.HeldFrom);
            alarm.SetFor(light.RedUntil);
        }
    }

    private void Switch(Light light, bool toGreen, long now)
    {
        if (light.IsGreen == toGreen)
        {
            return;
        }
        light.Switches.Add(now);
        if (now < 0)
        {
            // The heads learn of it from ShowPresent.
            return;
        }
        if (toGreen)
        {
            heads[light.Head].ShowGreen();
        }
        else
        {
            heads[light.Head].EndGreen();
        }
    }

    private sealed class Light(int head, List<long> switches, int phases)
    {
        public int Head => head;

        /// <summary>When its green began and ended, in turn.</summary>
        public List<long> Switches => switches;

        public bool IsGreen => switches.Count % 2 == 1;

        /// <summary>By the number of a phase; negative for one that does not show this light.</summary>
        public long[] ClearanceAfter { get; } = [.. Enumerable.Repeat(-1L, phases)];

        /// <summary>When the all-red after its latest green ends.</summary>
        public long ClearedAt { get; set; } = long.MinValue;

        public long HeldFrom { get; set; } = long.MinValue;

        public long HeldUntil { get; set; } = long.MinValue;

        public long RedUntil => Math.Max(ClearedAt, HeldUntil);

        /// <summary>Whether its present green may not carry over into the next phase.</summary>
        public bool MustEnd { get; set; }

        /// <summary>Of a crosswalk's light: its latest walk.</summary>
        public (long Start, long End) Walk { get; set; } = (long.MinValue, long.MinValue);

        public bool IsShownBy(PhaseSettings phase) => ClearanceAfter[phase.Number] >= 0;
    }
}
