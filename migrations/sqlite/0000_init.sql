CREATE TABLE `channel_user_roles` (
	`id` text PRIMARY KEY NOT NULL,
	`channel_id` text NOT NULL,
	`user_id` text NOT NULL,
	`role` text DEFAULT 'member' NOT NULL,
	`assigned_by` text,
	`assigned_at` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `channel_user_roles_person` ON `channel_user_roles` (`channel_id`,`user_id`);--> statement-breakpoint
CREATE INDEX `channel_user_roles_facts` ON `channel_user_roles` (`user_id`,`channel_id`,`role`,`assigned_by`,`assigned_at`);--> statement-breakpoint
CREATE TABLE `people` (
	`user_id` text PRIMARY KEY NOT NULL,
	`language` text,
	`zone` text,
	`operator_since` integer,
	`blocked_at` integer,
	`support_server_id` text,
	`support_reason` text,
	`support_until` integer
);
--> statement-breakpoint
CREATE TABLE `policies` (
	`server_id` text PRIMARY KEY NOT NULL,
	`version` text NOT NULL,
	`policy` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `scoped_roles` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text NOT NULL,
	`scope_kind` text NOT NULL,
	`scope_id` text NOT NULL,
	`user_id` text NOT NULL,
	`role` text NOT NULL,
	`assigned_by` text,
	`assigned_at` integer,
	`expires_at` integer,
	`sponsor_id` text
);
--> statement-breakpoint
CREATE INDEX `scoped_roles_person` ON `scoped_roles` (`server_id`,`user_id`);--> statement-breakpoint
CREATE INDEX `scoped_roles_scope` ON `scoped_roles` (`scope_id`);--> statement-breakpoint
CREATE TABLE `audit` (
	`id` text PRIMARY KEY NOT NULL,
	`at` integer NOT NULL,
	`server_id` text,
	`channel_id` text,
	`seen_in` text,
	`user_id` text NOT NULL,
	`asker_id` text,
	`action` text NOT NULL,
	`via` text NOT NULL,
	`role_held` text NOT NULL,
	`role_needed` text NOT NULL,
	`outcome` text NOT NULL,
	`reason` text NOT NULL,
	`detail` text,
	`support` integer DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE INDEX `audit_server` ON `audit` (`server_id`,`id`);--> statement-breakpoint
CREATE INDEX `audit_person` ON `audit` (`user_id`);--> statement-breakpoint
CREATE INDEX `audit_asker` ON `audit` (`asker_id`) WHERE asker_id is not null;--> statement-breakpoint
CREATE TABLE `departures` (
	`server_id` text PRIMARY KEY NOT NULL,
	`channel_ids` text NOT NULL,
	`at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `handled` (
	`id` text PRIMARY KEY NOT NULL,
	`at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `jobs` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`key` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`place` text NOT NULL,
	`payload` text,
	`acting_as` text,
	`due_at` integer NOT NULL,
	`run_at` integer NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE INDEX `jobs_due` ON `jobs` (`run_at`);--> statement-breakpoint
CREATE INDEX `jobs_key` ON `jobs` (`key`);--> statement-breakpoint
CREATE INDEX `jobs_space` ON `jobs` (`space_id`);--> statement-breakpoint
CREATE TABLE `offers` (
	`id` text PRIMARY KEY NOT NULL,
	`group_id` text,
	`kind` text NOT NULL,
	`server_id` text,
	`space_id` text,
	`user_id` text,
	`call` text NOT NULL,
	`via` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `offers_group` ON `offers` (`group_id`);--> statement-breakpoint
CREATE INDEX `offers_expiry` ON `offers` (`expires_at`);--> statement-breakpoint
CREATE TABLE `outbox` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`local` integer NOT NULL,
	`lane` text NOT NULL,
	`recipient` text NOT NULL,
	`edit_of` text,
	`message` text NOT NULL,
	`due_at` integer NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE INDEX `outbox_due` ON `outbox` (`due_at`);--> statement-breakpoint
CREATE INDEX `outbox_lane` ON `outbox` (`lane`,`id`);--> statement-breakpoint
CREATE TABLE `tracked_messages` (
	`message_id` text PRIMARY KEY NOT NULL,
	`track` text NOT NULL,
	`server_id` text,
	`channel_id` text NOT NULL,
	`at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `tracked_messages_track` ON `tracked_messages` (`track`,`at`);--> statement-breakpoint
CREATE INDEX `tracked_messages_at` ON `tracked_messages` (`at`);--> statement-breakpoint
CREATE TABLE `talk_messages` (
	`message_id` text PRIMARY KEY NOT NULL,
	`turn_id` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `talk_messages_turn` ON `talk_messages` (`turn_id`);--> statement-breakpoint
CREATE INDEX `talk_messages_space` ON `talk_messages` (`space_id`);--> statement-breakpoint
CREATE TABLE `talk_turns` (
	`id` text PRIMARY KEY NOT NULL,
	`talk_id` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`user_id` text NOT NULL,
	`speaker` text NOT NULL,
	`question` text NOT NULL,
	`answer` text,
	`at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `talk_turns_talk` ON `talk_turns` (`talk_id`,`id`);--> statement-breakpoint
CREATE INDEX `talk_turns_at` ON `talk_turns` (`at`);--> statement-breakpoint
CREATE INDEX `talk_turns_space` ON `talk_turns` (`space_id`);--> statement-breakpoint
CREATE TABLE `usage` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text NOT NULL,
	`day` text NOT NULL,
	`used_in` text NOT NULL,
	`user_id` text,
	`to_forget` integer DEFAULT false NOT NULL,
	`requests` integer DEFAULT 0 NOT NULL,
	`pictures` integer DEFAULT 0 NOT NULL,
	`input_tokens` integer DEFAULT 0 NOT NULL,
	`output_tokens` integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `usage_key` ON `usage` (`server_id`,`day`,`used_in`,`user_id`);--> statement-breakpoint
CREATE TABLE `bottus_imports` (
	`key` text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE `seen_channels` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`thread_of` text
);
--> statement-breakpoint
CREATE INDEX `seen_channels_server` ON `seen_channels` (`server_id`);--> statement-breakpoint
CREATE TABLE `installed_skills` (
	`server_id` text NOT NULL,
	`name` text NOT NULL,
	`body` text NOT NULL,
	PRIMARY KEY(`server_id`, `name`)
);
--> statement-breakpoint
CREATE TABLE `store_entries` (
	`store` text NOT NULL,
	`scope_id` text NOT NULL,
	`key` text NOT NULL,
	`server_id` text,
	`space_id` text,
	`user_id` text,
	`personal` integer NOT NULL,
	`json` text NOT NULL,
	`at` integer NOT NULL,
	PRIMARY KEY(`store`, `scope_id`, `key`)
);
--> statement-breakpoint
CREATE INDEX `store_entries_person` ON `store_entries` (`user_id`);--> statement-breakpoint
CREATE TABLE `sessions` (
	`id` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`user_id` text NOT NULL,
	`name` text NOT NULL,
	`server_ids` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `server_links` (
	`server_id` text PRIMARY KEY NOT NULL,
	`organisation` text,
	`name` text NOT NULL,
	`checked_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `local_names` (
	`kind` text NOT NULL,
	`id` text NOT NULL,
	`name` text NOT NULL,
	PRIMARY KEY(`kind`, `id`)
);
--> statement-breakpoint
CREATE TABLE `calendar_feeds` (
	`space_id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`secret_hash` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `calendar_feeds_secret_hash_unique` ON `calendar_feeds` (`secret_hash`);--> statement-breakpoint
CREATE TABLE `calendar_polls` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`title` text NOT NULL,
	`language` text NOT NULL,
	`created_by` text,
	`slots` text NOT NULL,
	`last_end` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `calendar_polls_space` ON `calendar_polls` (`space_id`,`last_end`);--> statement-breakpoint
CREATE TABLE `calendar_poll_ticks` (
	`poll_id` text NOT NULL,
	`slot` integer NOT NULL,
	`user_id` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`at` integer NOT NULL,
	PRIMARY KEY(`poll_id`, `slot`, `user_id`)
);
--> statement-breakpoint
CREATE INDEX `calendar_poll_ticks_user` ON `calendar_poll_ticks` (`user_id`);--> statement-breakpoint
CREATE TABLE `calendar_events` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`post_id` text,
	`uid` text NOT NULL,
	`title` text NOT NULL,
	`place` text,
	`description` text,
	`language` text NOT NULL,
	`created_by` text,
	`updated_at` integer NOT NULL,
	`starts_at` integer NOT NULL,
	`ends_at` integer NOT NULL,
	`all_day` integer NOT NULL,
	`zone` text NOT NULL,
	`rrule` text,
	`extra_dates` text,
	`skipped_dates` text,
	`overrides` text,
	`seats` integer,
	`needs_approval` integer NOT NULL,
	`reminders` text NOT NULL,
	`deleted_at` integer,
	`deletion_id` text,
	`search_name` text NOT NULL,
	`brief_start` integer,
	`last_end` integer NOT NULL,
	`remind_at` integer
);
--> statement-breakpoint
CREATE INDEX `calendar_events_start` ON `calendar_events` (`space_id`,`brief_start`,`last_end`);--> statement-breakpoint
CREATE INDEX `calendar_events_end` ON `calendar_events` (`space_id`,`last_end`);--> statement-breakpoint
CREATE INDEX `calendar_events_name` ON `calendar_events` (`space_id`,`search_name`,`last_end`);--> statement-breakpoint
CREATE INDEX `calendar_events_uid` ON `calendar_events` (`space_id`,`uid`);--> statement-breakpoint
CREATE INDEX `calendar_events_reminder` ON `calendar_events` (`space_id`,`remind_at`);--> statement-breakpoint
CREATE INDEX `calendar_events_deleted` ON `calendar_events` (`deleted_at`);--> statement-breakpoint
CREATE TABLE `calendar_signups` (
	`event_id` text NOT NULL,
	`occurrence` integer NOT NULL,
	`user_id` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`status` text,
	`turn` integer NOT NULL,
	`duty` text,
	`attended` integer,
	PRIMARY KEY(`event_id`, `occurrence`, `user_id`)
);
--> statement-breakpoint
CREATE INDEX `calendar_signups_user` ON `calendar_signups` (`user_id`,`space_id`);--> statement-breakpoint
CREATE INDEX `calendar_signups_space` ON `calendar_signups` (`space_id`);--> statement-breakpoint
CREATE TABLE `memories` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`channel_id` text NOT NULL,
	`space_id` text NOT NULL,
	`number` integer NOT NULL,
	`fact` text NOT NULL,
	`user_id` text NOT NULL,
	`user_name` text NOT NULL,
	`at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `memories_number` ON `memories` (`channel_id`,`number`);--> statement-breakpoint
CREATE INDEX `memories_space` ON `memories` (`space_id`,`id`);--> statement-breakpoint
CREATE INDEX `memories_person` ON `memories` (`user_id`);--> statement-breakpoint
CREATE TABLE `memory_terms` (
	`server_id` text,
	`space_id` text NOT NULL,
	`term` text NOT NULL,
	`memory_id` text NOT NULL,
	PRIMARY KEY(`space_id`, `term`, `memory_id`)
);
--> statement-breakpoint
CREATE INDEX `memory_terms_memory` ON `memory_terms` (`memory_id`);--> statement-breakpoint
CREATE TABLE `proposals` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`number` integer NOT NULL,
	`place_id` text NOT NULL,
	`author_id` text,
	`language` text NOT NULL,
	`text` text,
	`call` text,
	`words` text,
	`status` text NOT NULL,
	`created_at` integer NOT NULL,
	`lapses_at` integer,
	`decided_by` text,
	`reason` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `proposals_number` ON `proposals` (`space_id`,`number`);--> statement-breakpoint
CREATE INDEX `proposals_status` ON `proposals` (`space_id`,`status`);--> statement-breakpoint
CREATE INDEX `proposals_author` ON `proposals` (`author_id`);--> statement-breakpoint
CREATE TABLE `proposal_votes` (
	`proposal_id` text NOT NULL,
	`user_id` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`in_favour` integer NOT NULL,
	PRIMARY KEY(`proposal_id`, `user_id`)
);
--> statement-breakpoint
CREATE TABLE `reminders` (
	`id` text PRIMARY KEY NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`user_id` text NOT NULL,
	`number` integer NOT NULL,
	`what` text NOT NULL,
	`language` text NOT NULL,
	`due_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `reminders_person` ON `reminders` (`user_id`);--> statement-breakpoint
CREATE INDEX `reminders_space` ON `reminders` (`space_id`);