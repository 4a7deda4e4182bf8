using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Changes the force no more than it must to keep the float within its stroke and speed.
    /// The soft end stop is a barrier function, which holds the state inside the ellipse x^2 + (v / rate)^2 = stroke^2. A sinusoid that just fits the
    /// stroke passes untouched, and to ride the ellipse the drive need only cancel the wave.
    /// Lengths are in position ranges and time is in ticks.
    /// </summary>
    public sealed class MotionLimiter
    {
        /// <summary>Keeps a wave above resonance clear of the ellipse except near its crests.</summary>
        private const float RateOverWave = 1.2f;

        /// <summary>Per tick; the loop's delay of about two ticks would make a faster approach ring.</summary>
        private const float HighestApproachRate = 0.3f;
        private const float UsualLoopDelayTicks = 2;

        /// <summary>The stop is at its gentlest from this much extra delay, or from twice this noise as a share of the stroke.</summary>
        private const float GentleDelayTicks = 1;
        private const float GentleNoiseShare = 0.007f;

        /// <summary>It then approaches more slowly, stays softer near a crest, filters the wave's force, and lets go over a few ticks.</summary>
        private const float GentleApproachCut = 0.4f;
        private const float GentleSpeedShare = 0.35f;
        private const float GentleWaveGain = 0.15f;
        private const float GentleRelease = 0.6f;

        /// <summary>How far the stop draws in, and how far ahead it looks, against a wave as strong as the drive.</summary>
        private const float StopShrink = 0.55f;
        private const float LateTicks = 5;

        /// <summary>A strong wave is the drive's force or, if less, that which would hold the float this many strokes out.</summary>
        private const float StrongWaveStrokes = 1.5f;

        /// <summary>In strong waves; the stop draws in no further.</summary>
        private const float GreatestLoad = 1.5f;

        /// <summary>Shares of the envelope for <see cref="FreeShare"/>, and its steps.</summary>
        private const float FirstFreeShare = 0.99f;
        private const float GreatestFreeShare = 0.995f;
        private const float LeastFreeShare = 0.7f;
        private const float FreeShareFall = 0.006f;
        private const float FreeShareRise = 0.003f;

        private const float ApproachOverObserver = 0.7f;
        private const float LookAheadRad = 2;

        /// <summary>An observer this many times quicker than the float lets the margin shrink in a steady sea.</summary>
        private const float ExposureScale = 7;

        /// <summary>Keeps the barrier's divisor from zero at a crest.</summary>
        private const float SlowestSpeedShare = 0.15f;

        /// <summary>Within these shares of the ellipse the barrier is not evaluated.</summary>
        private const float CorePositionShare = 0.65f;
        private const float CoreSpeedShare = 0.55f;

        private const float StateToFloat = 1f / 4294967296f;

        /// <summary>The share of the motion limits within which plans pass untouched. It is learnt, since it depends on the sensors' noise.</summary>
        public float FreeShare;

        /// <summary>The limits that have acted since this was last reset.</summary>
        public Limits Acted;

        private readonly float _greatestFreeShare;
        private readonly float _stroke;
        private readonly float _strokeSquared;
        private readonly float _speed;
        private readonly float _tickS;
        private readonly int _slewLimit;
        private int _forceLimit;
        private Limits _forceLimits = Limits.Force;
        private float _drag;
        private float _spring;
        private float _forcePerAcceleration;
        private float _loadPerWave;
        private int _lastForce;
        private float _observerRate;
        private float _extraDelayTicks;
        private float _excessNoise;
        private bool _seaIsSteady;
        private float _approachRate;
        private float _ellipseSpeed;
        private float _waveGain;
        private float _release;
        private float _wave;
        private float _change;
        private bool _braked;
        private int _lastEdgeForce;
        private float _stopShrink;
        private float _rateSquared;
        private float _lookAheadTicks;
        private float _slowestSpeed;
        private float _changeSum;
        private long _corePosition;
        private long _coreVelocity;

        public MotionLimiter(RigModel rig, float envelope, float observerBandwidth)
        {
            _greatestFreeShare = GreatestFreeShare * envelope;
            FreeShare = FirstFreeShare * envelope;
            _stroke = envelope * rig.StrokeLimit;
            _strokeSquared = _stroke * _stroke;
            _speed = envelope * rig.SpeedLimit * rig.TickS;
            TakeModel(rig);
            _tickS = rig.TickS;
            _forceLimit = (int)(rig.ForceLimit * Fixed.One);
            _slewLimit = 1 + (int)(FloatMath.Min(4, rig.ForceSlewLimit * rig.TickS) * Fixed.One);
            Tune(0, observerBandwidth, seaIsSteady: false);
        }

        /// <summary>Widens the ellipse, no more than it must, for a motion above resonance, which is fast for its stroke. The drive pays for that in braking.</summary>
        public void Tune(float speed, float observerBandwidth, bool seaIsSteady)
        {
            float waveRate = RateOverWave * FreeShare * speed * _tickS / _stroke;
            _seaIsSteady = seaIsSteady;
            _observerRate = observerBandwidth * _tickS;
            _rateSquared = FloatMath.Max(_spring, waveRate * waveRate);
            float rate = FloatMath.Sqrt(_rateSquared);

            // In a steady sea the margin is only against a sudden change, and matters as the float is quick beside the observer.
            float exposure = ExposureScale * rate / (observerBandwidth * _tickS);
            _stopShrink = StopShrink * (seaIsSteady && exposure < 1 ? exposure * exposure * exposure : 1);
            _lookAheadTicks = LookAheadRad / rate;
            _ellipseSpeed = FloatMath.Min(rate * _stroke, _speed);
            _corePosition = (long)(CorePositionShare * _stroke / StateToFloat);
            _coreVelocity = (long)(CoreSpeedShare * _ellipseSpeed / StateToFloat);
            SetGains();
        }

        /// <summary>The sum, in force ranges, of the changes made for the motion's sake since the last call.</summary>
        public float TakeChangeSum()
        {
            float sum = _changeSum / Fixed.One;
            _changeSum = 0;
            return sum;
        }

        /// <summary>Call after a steady plan: one that was limited all the same asked for too much motion.</summary>
        public void LearnFreeShare(bool wasLimited) =>
            FreeShare = FloatMath.Clamp(FreeShare + (wasLimited ? -FreeShareFall : FreeShareRise), LeastFreeShare * _greatestFreeShare, _greatestFreeShare);

        /// <summary>A late drive or a noisy sensor would make the stop chatter, so it then brakes earlier and more gently.</summary>
        /// <param name="extraDelayTicks">Beyond the usual.</param>
        /// <param name="noise">The standard deviation of a position sample.</param>
        internal void SuitRig(float extraDelayTicks, float noise)
        {
            _extraDelayTicks = extraDelayTicks;
            _excessNoise = FloatMath.Max(0, (noise / (GentleNoiseShare * _stroke)) - 1);
            SetGains();
        }

        /// <summary>Call when the rig's model has been revised, and then tune it again.</summary>
        internal void TakeModel(RigModel rig)
        {
            _drag = 1 - rig.VelocityDecay;
            _spring = rig.ForceToVelocity * rig.Stiffness;
            _forcePerAcceleration = Fixed.One / rig.ForceToVelocity;
            _loadPerWave = 1 / (rig.ForceToVelocity * FloatMath.Min(rig.ForceLimit, StrongWaveStrokes * rig.Stiffness * rig.StrokeLimit));
        }

        /// <summary>Whether the stop has changed the force since the last call.</summary>
        internal bool HasBraked()
        {
            bool braked = _braked;
            _braked = false;
            return braked;
        }

        /// <summary>Puts this limit, in Q20, in place of the rig's.</summary>
        internal void CapForce(int cap, bool forHeat)
        {
            _forceLimit = cap;
            _forceLimits = forHeat ? Limits.Force | Limits.Thermal : Limits.Force;
        }

        /// <summary>Also holds the force within its own limit and its slew.</summary>
        public int Limit(int force, MotionObserver motion)
        {
            // Most ticks are far from every limit, and these tests cost a quarter of the rest.
            long position = motion.Position;
            long velocity = motion.Velocity;
            int step = force - _lastForce;
            if ((position < 0 ? -position : position) < _corePosition && (velocity < 0 ? -velocity : velocity) < _coreVelocity
                && (force < 0 ? -force : force) <= _forceLimit && (step < 0 ? -step : step) <= _slewLimit)
            {
                _lastForce = force;
                return force;
            }

            return _lastForce = _lastEdgeForce = LimitNearTheEdge(force, motion);
        }

        private void SetGains()
        {
            // In a steady sea the plan keeps clear of the stop, and noise gives it nothing to chatter about.
            float gentleness = FloatMath.Min(1, (_extraDelayTicks / GentleDelayTicks) + (_seaIsSteady ? 0 : _excessNoise));
            float approachRate = HighestApproachRate * (1 - (GentleApproachCut * gentleness)) * UsualLoopDelayTicks / (UsualLoopDelayTicks + _extraDelayTicks);
            _approachRate = FloatMath.Min(ApproachOverObserver * _observerRate, approachRate);
            _slowestSpeed = _ellipseSpeed * (SlowestSpeedShare + (GentleSpeedShare * gentleness));
            _release = GentleRelease * gentleness;
            _waveGain = 1 - ((1 - GentleWaveGain) * gentleness);
        }

        private int LimitNearTheEdge(int force, MotionObserver motion)
        {
            float position = motion.Position * StateToFloat;
            float velocity = motion.Velocity * StateToFloat;

            // The filters run only near the edge, and start afresh if the last tick was not.
            bool wasNear = _lastForce == _lastEdgeForce;
            float wave = _wave += (wasNear ? _waveGain : 1) * ((motion.WavePush * StateToFloat) - _wave);
            float unforced = wave - (_drag * velocity) - (_spring * position);
            float limited = force;

            float direction = velocity < 0 ? -1 : 1;
            float allowed = ((_approachRate * (_speed - (direction * velocity))) - (direction * unforced)) * _forcePerAcceleration;
            if (direction * limited > allowed)
            {
                limited = direction * allowed;
                Acted |= Limits.Speed;
            }

            // The stop comes last, because stroke matters more than speed.
            direction = position + (velocity * _lookAheadTicks) < 0 ? -1 : 1;
            float outward = direction * velocity;

            // A wave that pushes outward leaves the drive less to brake with, and the observer sees it late, so the stop
            // draws in. In good phase the wave's force is near zero at the crests, and this costs nothing.
            float load = direction * wave * _loadPerWave;
            float kept = load <= 0 ? 1 : 1 / (1 + (_stopShrink * (load < GreatestLoad ? load * load : GreatestLoad * GreatestLoad)));
            position += (((1 - kept) * LateTicks) + _extraDelayTicks) * velocity;
            float barrier = (_rateSquared * ((kept * _strokeSquared) - (position * position))) - (outward > 0 ? outward * outward : 0);
            allowed = (0.5f * _approachRate * barrier) - (_rateSquared * position * velocity);
            allowed = ((allowed / (outward > _slowestSpeed ? outward : _slowestSpeed)) - (direction * unforced)) * _forcePerAcceleration;
            if (direction * limited > allowed)
            {
                limited = direction * allowed;
                Acted |= Limits.Stroke;
            }

            float change = limited - force;
            float held = wasNear ? _release * _change : 0;
            if (change * held >= 0 && held * held > change * change)
            {
                limited = force + held;
            }

            int result;
            if (limited > _forceLimit || -limited > _forceLimit)
            {
                result = limited > 0 ? _forceLimit : -_forceLimit;
                Acted |= _forceLimits;
            }
            else
            {
                result = (int)limited;
            }

            _change = limited == force ? 0 : result - force;
            if (limited != force)
            {
                _braked = true;
                _changeSum += result > force ? result - force : force - result;
            }

            int step = result - _lastForce;
            if (step > _slewLimit || -step > _slewLimit)
            {
                Acted |= Limits.Slew;
                return _lastForce + (step > 0 ? _slewLimit : -_slewLimit);
            }

            return result;
        }
    }
}
