using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// What the drive must be asked for to give a force: <c>gain F + lead dF + rotor m a</c>. The three are adapted by regularised
    /// least squares on what the PID has to add. In a regular wave only two can be told apart, and the priors then share it out.
    /// </summary>
    internal sealed class DriveModel
    {
        // The priors' standard deviations.
        private const float GainDeviation = 0.2f;
        private const float LeadDeviationTicks = 0.7f;
        private const float RotorDeviation = 0.15f;

        /// <summary>What the model cannot explain, mostly friction: shares of the force limit and of the force.</summary>
        private const float ResidualOfLimit = 0.003f;
        private const float ResidualOfForce = 0.008f;

        /// <summary>Below this share of the force limit there is little to learn, and nothing is forgotten.</summary>
        private const float QuietForce = 0.05f;

        /// <summary>The share of each least-squares step that is taken, at first and in the end.</summary>
        private const float FirstStep = 0.6f;
        private const float LastStep = 0.2f;

        /// <summary>The most of the gain's uncertainty that one step removes.</summary>
        private const float UncertaintyDecay = 0.35f;
        private const float GreatestExtraLeadTicks = 3;
        private const float UsualLeadTicks = 0.3f;
        private const float PlausibleGain = 1.4f;
        private const float SettledUncertainty = 0.01f;

        /// <summary>Motion below this share of the stroke may be noise, and gives no frequency.</summary>
        private const float LeastHeaveShare = 0.03f;

        /// <summary>The share of the motion's sums kept from step to step, since a step may hold only part of a wave.</summary>
        private const float MotionMemory = 0.6f;

        public float Gain = 1;

        /// <summary>The share by which the drive may still be stronger than believed.</summary>
        public float GainUncertainty = GainDeviation;

        /// <summary>The reference is a tick ahead. The held duty acts half a tick ahead, plus the drive's lag and delay.</summary>
        public float LeadTicks;

        /// <summary>The inertia behind the load cell, over the float's mass.</summary>
        public float Rotor;

        /// <summary>
        /// The float's mass times its acceleration, in Q20, for a unit of heave in Q32. The acceleration is that of a sinusoid of
        /// the motion's mean frequency: the observer's would bring noise to the motor, and the load cell's would close a loop round the belt.
        /// </summary>
        public float InertiaPerHeave;

        private readonly float _massPerTickSquared;
        private readonly float _leastHeave;
        private readonly float _forceLimit;
        private readonly float _expectedLeadTicks;
        private readonly float _expectedRotor;
        private readonly int _samplesPerStep;
        private int _samples;
        private float _heaveSquared;
        private float _velocitySquared;

        // Sums of products of the f(orce), its s(lope), the i(nertia) and the r(esidual).
        private float _ff;
        private float _fs;
        private float _fi;
        private float _ss;
        private float _si;
        private float _ii;
        private float _fr;
        private float _sr;
        private float _ir;

        public DriveModel(SettingValues settings, RigModel rig, int ticksPerSample)
        {
            _forceLimit = rig.ForceLimit * Fixed.One;
            _massPerTickSquared = rig.Mass / (rig.TickS * rig.TickS * (1 << (MotionObserver.StateBits - Fixed.Bits)));
            _leastHeave = LeastHeaveShare * rig.StrokeLimit * (1L << MotionObserver.StateBits);
            LeadTicks = _expectedLeadTicks = (settings.LoopDelayS() / rig.TickS) - 1.5f;
            Rotor = _expectedRotor = FloatMath.Min(1, settings[Setting.RotorMassKg] / settings[Setting.MassKg]);
            _samplesPerStep = (int)(FloatMath.TwoPi / (FloatMath.Sqrt(rig.LowestFrequency * rig.HighestFrequency) * rig.TickS * ticksPerSample)) + 1;
        }

        /// <summary>Whether half as many samples will do from now on.</summary>
        public bool HasSettled => GainUncertainty < SettledUncertainty;

        /// <summary>A gain far from the stated one may as well be a load cell that reads wrongly.</summary>
        public bool IsPlausible => Gain > 1 / PlausibleGain && Gain < PlausibleGain;

        /// <summary>How much later the drive is than a usual one.</summary>
        public float ExtraDelayTicks => FloatMath.Max(0, LeadTicks - UsualLeadTicks);

        /// <summary>True when there are samples enough for <see cref="Adapt"/>.</summary>
        /// <param name="force">The reference, in Q20 like the next two.</param>
        /// <param name="slope">Its change in a tick.</param>
        /// <param name="residual">What the feed-forward lacked.</param>
        /// <param name="heave">The position from rest, in Q32 like the next.</param>
        /// <param name="velocity">Its change in a tick.</param>
        public bool Add(float force, float slope, float residual, float heave, float velocity)
        {
            float inertia = heave * InertiaPerHeave;
            _heaveSquared += heave * heave;
            _velocitySquared += velocity * velocity;
            _ff += force * force;
            _fs += force * slope;
            _fi += force * inertia;
            _ss += slope * slope;
            _si += slope * inertia;
            _ii += inertia * inertia;
            _fr += force * residual;
            _sr += slope * residual;
            _ir += inertia * residual;
            return ++_samples >= _samplesPerStep;
        }

        public void Adapt()
        {
            // Over the residual's variance, the priors' weights are their inverse variances.
            float limitSquared = _samples * _forceLimit * _forceLimit;
            float scale = 1 / ((ResidualOfLimit * ResidualOfLimit * limitSquared) + (ResidualOfForce * ResidualOfForce * _ff));
            const float GainWeight = 1 / (GainDeviation * GainDeviation);
            const float LeadWeight = 1 / (LeadDeviationTicks * LeadDeviationTicks);
            const float RotorWeight = 1 / (RotorDeviation * RotorDeviation);
            float gainPull = (scale * _fr) - (GainWeight * (Gain - 1));
            float ff = (scale * _ff) + GainWeight;

            // Gaussian elimination, of the gain and then of the lead.
            float slopeByGain = scale * _fs / ff;
            float inertiaByGain = scale * _fi / ff;
            float ss = (scale * (_ss - (slopeByGain * _fs))) + LeadWeight;
            float si = scale * (_si - (slopeByGain * _fi));
            float leadPull = (scale * _sr) - (LeadWeight * (LeadTicks - _expectedLeadTicks)) - (slopeByGain * gainPull);
            float rotorPull = (scale * _ir) - (RotorWeight * (Rotor - _expectedRotor)) - (inertiaByGain * gainPull) - (si * leadPull / ss);
            float rotorStep = rotorPull / FloatMath.Max(RotorWeight, (scale * (_ii - (inertiaByGain * _fi))) + RotorWeight - (si * si / ss));

            // No inertia is negative. Bounding its step here lets the other two make up for it.
            rotorStep = FloatMath.Clamp(rotorStep, -Rotor, 1 - Rotor);
            float leadStep = (leadPull - (si * rotorStep)) / ss;
            float activity = _ff / (_ff + (QuietForce * QuietForce * limitSquared));
            float share = activity * (LastStep + ((FirstStep - LastStep) / GainDeviation * GainUncertainty));
            Gain = FloatMath.Clamp(Gain + (share * ((gainPull / ff) - (slopeByGain * leadStep) - (inertiaByGain * rotorStep))), 0.5f, 2);
            LeadTicks = FloatMath.Clamp(LeadTicks + (share * leadStep), -0.5f, _expectedLeadTicks + GreatestExtraLeadTicks);
            Rotor += share * rotorStep;
            GainUncertainty *= 1 - (UncertaintyDecay * activity);
            InertiaPerHeave = -_massPerTickSquared * _velocitySquared / (_heaveSquared + (_samples * _leastHeave * _leastHeave));
            _heaveSquared *= MotionMemory;
            _velocitySquared *= MotionMemory;
            _ff = _fs = _fi = _ss = _si = _ii = _fr = _sr = _ir = 0;
            _samples = 0;
        }
    }
}
