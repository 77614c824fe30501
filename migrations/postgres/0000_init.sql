CREATE TABLE "channel_user_roles" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"channel_id" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"role" text COLLATE "C" DEFAULT 'member' NOT NULL,
	"assigned_by" text COLLATE "C",
	"assigned_at" bigint
);
--> statement-breakpoint
CREATE TABLE "people" (
	"user_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"language" text COLLATE "C",
	"zone" text COLLATE "C",
	"operator_since" bigint,
	"blocked_at" bigint,
	"support_server_id" text COLLATE "C",
	"support_reason" text COLLATE "C",
	"support_until" bigint
);
--> statement-breakpoint
CREATE TABLE "policies" (
	"server_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"version" text COLLATE "C" NOT NULL,
	"policy" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "scoped_roles" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C" NOT NULL,
	"scope_kind" text COLLATE "C" NOT NULL,
	"scope_id" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"role" text COLLATE "C" NOT NULL,
	"assigned_by" text COLLATE "C",
	"assigned_at" bigint,
	"expires_at" bigint,
	"sponsor_id" text COLLATE "C"
);
--> statement-breakpoint
CREATE TABLE "audit" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"at" bigint NOT NULL,
	"server_id" text COLLATE "C",
	"channel_id" text COLLATE "C",
	"seen_in" text COLLATE "C",
	"user_id" text COLLATE "C" NOT NULL,
	"asker_id" text COLLATE "C",
	"action" text COLLATE "C" NOT NULL,
	"via" text COLLATE "C" NOT NULL,
	"role_held" text COLLATE "C" NOT NULL,
	"role_needed" text COLLATE "C" NOT NULL,
	"outcome" text COLLATE "C" NOT NULL,
	"reason" text COLLATE "C" NOT NULL,
	"detail" text COLLATE "C",
	"support" bigint DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "departures" (
	"server_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"channel_ids" text COLLATE "C" NOT NULL,
	"at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "handled" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "jobs" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"place" text COLLATE "C" NOT NULL,
	"payload" text COLLATE "C",
	"acting_as" text COLLATE "C",
	"due_at" bigint NOT NULL,
	"run_at" bigint NOT NULL,
	"attempts" bigint DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "offers" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"group_id" text COLLATE "C",
	"kind" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C",
	"user_id" text COLLATE "C",
	"call" text COLLATE "C" NOT NULL,
	"via" text COLLATE "C" NOT NULL,
	"expires_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "outbox" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"local" bigint NOT NULL,
	"lane" text COLLATE "C" NOT NULL,
	"recipient" text COLLATE "C" NOT NULL,
	"edit_of" text COLLATE "C",
	"message" text COLLATE "C" NOT NULL,
	"due_at" bigint NOT NULL,
	"attempts" bigint DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "tracked_messages" (
	"message_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"track" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"channel_id" text COLLATE "C" NOT NULL,
	"at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "talk_messages" (
	"message_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"turn_id" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "talk_turns" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"talk_id" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"speaker" text COLLATE "C" NOT NULL,
	"question" text COLLATE "C" NOT NULL,
	"answer" text COLLATE "C",
	"at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "usage" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C" NOT NULL,
	"day" text COLLATE "C" NOT NULL,
	"used_in" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C",
	"to_forget" bigint DEFAULT 0 NOT NULL,
	"requests" bigint DEFAULT 0 NOT NULL,
	"pictures" bigint DEFAULT 0 NOT NULL,
	"input_tokens" bigint DEFAULT 0 NOT NULL,
	"output_tokens" bigint DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "bottus_imports" (
	"key" text COLLATE "C" PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "seen_channels" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"thread_of" text COLLATE "C"
);
--> statement-breakpoint
CREATE TABLE "installed_skills" (
	"server_id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"body" text COLLATE "C" NOT NULL,
	CONSTRAINT "installed_skills_key" PRIMARY KEY("server_id","name")
);
--> statement-breakpoint
CREATE TABLE "store_entries" (
	"store" text COLLATE "C" NOT NULL,
	"scope_id" text COLLATE "C" NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C",
	"user_id" text COLLATE "C",
	"personal" bigint NOT NULL,
	"json" text COLLATE "C" NOT NULL,
	"at" bigint NOT NULL,
	CONSTRAINT "store_entries_key" PRIMARY KEY("store","scope_id","key")
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"kind" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"server_ids" text COLLATE "C",
	"expires_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "server_links" (
	"server_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"organisation" text COLLATE "C",
	"name" text COLLATE "C" NOT NULL,
	"checked_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "local_names" (
	"kind" text COLLATE "C" NOT NULL,
	"id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	CONSTRAINT "local_names_key" PRIMARY KEY("kind","id")
);
--> statement-breakpoint
CREATE TABLE "calendar_events" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"post_id" text COLLATE "C",
	"uid" text COLLATE "C" NOT NULL,
	"title" text COLLATE "C" NOT NULL,
	"place" text COLLATE "C",
	"description" text COLLATE "C",
	"language" text COLLATE "C" NOT NULL,
	"created_by" text COLLATE "C",
	"updated_at" bigint NOT NULL,
	"starts_at" bigint NOT NULL,
	"ends_at" bigint NOT NULL,
	"all_day" bigint NOT NULL,
	"zone" text COLLATE "C" NOT NULL,
	"rrule" text COLLATE "C",
	"extra_dates" text COLLATE "C",
	"skipped_dates" text COLLATE "C",
	"overrides" text COLLATE "C",
	"seats" bigint,
	"needs_approval" bigint NOT NULL,
	"reminders" text COLLATE "C" NOT NULL,
	"deleted_at" bigint,
	"deletion_id" text COLLATE "C",
	"search_name" text COLLATE "C" NOT NULL,
	"brief_start" bigint,
	"last_end" bigint NOT NULL,
	"remind_at" bigint
);
--> statement-breakpoint
CREATE TABLE "calendar_signups" (
	"event_id" text COLLATE "C" NOT NULL,
	"occurrence" bigint NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"status" text COLLATE "C",
	"turn" bigint NOT NULL,
	"duty" text COLLATE "C",
	"attended" bigint,
	CONSTRAINT "calendar_signups_key" PRIMARY KEY("event_id","occurrence","user_id")
);
--> statement-breakpoint
CREATE TABLE "memories" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"channel_id" text COLLATE "C" NOT NULL,
	"space_id" text COLLATE "C" NOT NULL,
	"number" bigint NOT NULL,
	"fact" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"user_name" text COLLATE "C" NOT NULL,
	"at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "memory_terms" (
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"term" text COLLATE "C" NOT NULL,
	"memory_id" text COLLATE "C" NOT NULL,
	CONSTRAINT "memory_terms_key" PRIMARY KEY("space_id","term","memory_id")
);
--> statement-breakpoint
CREATE TABLE "proposals" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"number" bigint NOT NULL,
	"place_id" text COLLATE "C" NOT NULL,
	"author_id" text COLLATE "C",
	"language" text COLLATE "C" NOT NULL,
	"text" text COLLATE "C",
	"call" text COLLATE "C",
	"words" text COLLATE "C",
	"status" text COLLATE "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"lapses_at" bigint,
	"decided_by" text COLLATE "C",
	"reason" text COLLATE "C"
);
--> statement-breakpoint
CREATE TABLE "proposal_votes" (
	"proposal_id" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"in_favour" bigint NOT NULL,
	CONSTRAINT "proposal_votes_key" PRIMARY KEY("proposal_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "reminders" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"number" bigint NOT NULL,
	"what" text COLLATE "C" NOT NULL,
	"language" text COLLATE "C" NOT NULL,
	"due_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "calendar_feeds" (
	"space_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"secret_hash" text COLLATE "C" NOT NULL,
	"created_at" bigint NOT NULL,
	CONSTRAINT "calendar_feeds_secret_hash_unique" UNIQUE("secret_hash")
);
--> statement-breakpoint
CREATE TABLE "calendar_polls" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"title" text COLLATE "C" NOT NULL,
	"language" text COLLATE "C" NOT NULL,
	"created_by" text COLLATE "C",
	"slots" text COLLATE "C" NOT NULL,
	"last_end" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "calendar_poll_ticks" (
	"poll_id" text COLLATE "C" NOT NULL,
	"slot" bigint NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"at" bigint NOT NULL,
	CONSTRAINT "calendar_poll_ticks_key" PRIMARY KEY("poll_id","slot","user_id")
);
--> statement-breakpoint
CREATE UNIQUE INDEX "channel_user_roles_person" ON "channel_user_roles" USING btree ("channel_id","user_id");--> statement-breakpoint
CREATE INDEX "channel_user_roles_facts" ON "channel_user_roles" USING btree ("user_id","channel_id","role","assigned_by","assigned_at");--> statement-breakpoint
CREATE INDEX "scoped_roles_person" ON "scoped_roles" USING btree ("server_id","user_id");--> statement-breakpoint
CREATE INDEX "scoped_roles_scope" ON "scoped_roles" USING btree ("scope_id");--> statement-breakpoint
CREATE INDEX "audit_server" ON "audit" USING btree ("server_id","id");--> statement-breakpoint
CREATE INDEX "audit_person" ON "audit" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "audit_asker" ON "audit" USING btree ("asker_id") WHERE asker_id is not null;--> statement-breakpoint
CREATE INDEX "jobs_due" ON "jobs" USING btree ("run_at");--> statement-breakpoint
CREATE INDEX "jobs_key" ON "jobs" USING btree ("key");--> statement-breakpoint
CREATE INDEX "jobs_space" ON "jobs" USING btree ("space_id");--> statement-breakpoint
CREATE INDEX "offers_group" ON "offers" USING btree ("group_id");--> statement-breakpoint
CREATE INDEX "offers_expiry" ON "offers" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "outbox_due" ON "outbox" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "outbox_lane" ON "outbox" USING btree ("lane","id");--> statement-breakpoint
CREATE INDEX "tracked_messages_track" ON "tracked_messages" USING btree ("track","at");--> statement-breakpoint
CREATE INDEX "tracked_messages_at" ON "tracked_messages" USING btree ("at");--> statement-breakpoint
CREATE INDEX "talk_messages_turn" ON "talk_messages" USING btree ("turn_id");--> statement-breakpoint
CREATE INDEX "talk_messages_space" ON "talk_messages" USING btree ("space_id");--> statement-breakpoint
CREATE INDEX "talk_turns_talk" ON "talk_turns" USING btree ("talk_id","id");--> statement-breakpoint
CREATE INDEX "talk_turns_at" ON "talk_turns" USING btree ("at");--> statement-breakpoint
CREATE INDEX "talk_turns_space" ON "talk_turns" USING btree ("space_id");--> statement-breakpoint
CREATE UNIQUE INDEX "usage_key" ON "usage" USING btree ("server_id","day","used_in","user_id");--> statement-breakpoint
CREATE INDEX "seen_channels_server" ON "seen_channels" USING btree ("server_id");--> statement-breakpoint
CREATE INDEX "store_entries_person" ON "store_entries" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "calendar_events_start" ON "calendar_events" USING btree ("space_id","brief_start","last_end");--> statement-breakpoint
CREATE INDEX "calendar_events_end" ON "calendar_events" USING btree ("space_id","last_end");--> statement-breakpoint
CREATE INDEX "calendar_events_name" ON "calendar_events" USING btree ("space_id","search_name","last_end");--> statement-breakpoint
CREATE INDEX "calendar_events_uid" ON "calendar_events" USING btree ("space_id","uid");--> statement-breakpoint
CREATE INDEX "calendar_events_reminder" ON "calendar_events" USING btree ("space_id","remind_at");--> statement-breakpoint
CREATE INDEX "calendar_events_deleted" ON "calendar_events" USING btree ("deleted_at");--> statement-breakpoint
CREATE INDEX "calendar_signups_user" ON "calendar_signups" USING btree ("user_id","space_id");--> statement-breakpoint
CREATE INDEX "calendar_signups_space" ON "calendar_signups" USING btree ("space_id");--> statement-breakpoint
CREATE UNIQUE INDEX "memories_number" ON "memories" USING btree ("channel_id","number");--> statement-breakpoint
CREATE INDEX "memories_space" ON "memories" USING btree ("space_id","id");--> statement-breakpoint
CREATE INDEX "memories_person" ON "memories" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "memory_terms_memory" ON "memory_terms" USING btree ("memory_id");--> statement-breakpoint
CREATE UNIQUE INDEX "proposals_number" ON "proposals" USING btree ("space_id","number");--> statement-breakpoint
CREATE INDEX "proposals_status" ON "proposals" USING btree ("space_id","status");--> statement-breakpoint
CREATE INDEX "proposals_author" ON "proposals" USING btree ("author_id");--> statement-breakpoint
CREATE INDEX "reminders_person" ON "reminders" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "reminders_space" ON "reminders" USING btree ("space_id");--> statement-breakpoint
CREATE INDEX "calendar_polls_space" ON "calendar_polls" USING btree ("space_id","last_end");--> statement-breakpoint
CREATE INDEX "calendar_poll_ticks_user" ON "calendar_poll_ticks" USING btree ("user_id");